import { createRequire } from "node:module";
import { manyLimits } from "./support/many-limits";
import { exampleCells } from "./support/run";

const library = createRequire(__filename)("..");

test("the built library exports what the contract and the docs name, and no more", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "alternatives",
    "curve",
    "evaluate",
    "readCatalog",
    "solve",
    "upgrades",
  ]);
});

test("a result is plain data with the contract's fields", () => {
  const result = library.solve(library.readCatalog(exampleCells("pump-skid")), { budget: 5000 });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result).toMatchObject({
    status: "optimal",
    message: expect.any(String),
    reliability: 0.9468932226,
    unreliability: expect.closeTo(0.0531067774, 12),
    cost: 4835.25,
    bound: 0.9468932226,
    stats: { min: 0.9468932226, mean: 0.9468932226, sd: 0, max: 0.9468932226 },
    warnings: [],
  });
  expect(result.design[0]).toMatchObject({
    subsystem: "Pump",
    module: "P-300",
    units: 1,
    reliability: 0.993,
    cost: 3100,
  });
  expect(result.trials[0]).toMatchObject({ reliability: 0.9468932226, cost: 4835.25, iteration: expect.any(Number) });
});

test("a result's settings reproduce it, and its design can be evaluated", () => {
  const catalog = library.readCatalog(exampleCells("pump-skid"));
  const result = library.solve(catalog, { budget: 7000, maxUnits: 3, mix: true, seed: 9 });
  expect(library.solve(catalog, result.settings)).toEqual(result);
  expect(library.evaluate(catalog, result.design, result.settings)).toMatchObject({
    cost: result.cost,
    reliability: result.reliability,
    faults: [],
    sameCost: { changes: [] },
  });
});

test("a mistyped option is refused, not ignored", () => {
  expect(() => library.solve(library.readCatalog(exampleCells("pump-skid")), { budget: 5000, maxunit: 2 })).toThrow(
    library.InputError,
  );
});

test("solve stays synchronous where it needs HiGHS", () => {
  const { cells, options } = manyLimits(14);
  expect(library.solve(library.readCatalog(cells), { ...options, method: "exact" }).status).toBe("optimal");
});
