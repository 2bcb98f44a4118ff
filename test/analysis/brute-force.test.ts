import fc from "fast-check";
import { allDesigns, byCost, byReliability, paretoFront, sameLoss } from "../support/brute-force";
import { run, startHighs } from "../support/run";
import { cellsOf, expectSameValue, FEATURE_SETS, optionsOf, runs } from "../support/systems";

beforeAll(startHighs);

const living = (system) => allDesigns(system).filter((design) => design.loss < Infinity);
const ask = (kind, system, options = {}, design = undefined) =>
  run(kind, cellsOf(system), { ...optionsOf(system), ...options }, design);
const isBetter = (a, b) => a < b && !sameLoss(a, b);

function expectSameValues(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((design, index) => expectSameValue(design, expected[index]));
}

const namesIn = (line) => (line.parts ?? [line]).flatMap((part) => Array(part.units).fill(part.module));

describe.each(FEATURE_SETS)("%s", (_, arbitrary, share) => {
  test("the curve is the whole Pareto front", () => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const curve = ask("curve", system, { effort: 100 });
        expect(curve.complete).toBe(true);
        expectSameValues(curve.points, paretoFront(living(system)));
      }),
      runs(share / 3),
    );
  });

  test("a thinned curve keeps both ends and only true optima", () => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const front = paretoFront(living(system));
        const { points } = ask("curve", system, { points: 3 });
        const middle =
          front.length < 3
            ? []
            : front.slice(1, -1).filter((design) => design.cents === Math.round(points[1].cost * 100));
        expectSameValues(points, front.length < 3 ? front : [front[0], ...middle, front.at(-1)]);
      }),
      runs(share / 3),
    );
  });

  test("the alternatives are the next best designs, each once", () => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const ranked = living(system)
          .filter((design) => design.cents <= system.budgetCents)
          .sort(byReliability);
        const { best, alternatives } = ask("alternatives", system, { budget: system.budgetCents / 100, count: 4 });
        const listed = best ? [best, ...alternatives] : [];
        expectSameValues(listed, ranked.slice(0, 5));
        expect(new Set(listed.map(({ design }) => design.map(namesIn).join())).size).toBe(listed.length);
        expect(alternatives.map(({ changes }) => changes.map((change) => change.subsystem))).toEqual(
          alternatives.map(({ design }) =>
            design
              .filter((line, s) => namesIn(line).join() !== namesIn(best.design[s]).join())
              .map((line) => line.subsystem),
          ),
        );
      }),
      runs(share / 2),
    );
  });

  test("upgrades give the shares, each cheapest single improvement and the least extra budget", () => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const designs = living(system);
        const { best, risks, next } = ask("upgrades", system, { budget: system.budgetCents / 100 });
        fc.pre(best !== null);
        const own = designs.find(
          ({ used }) => used.map((module) => module.name).join() === best.design.flatMap(namesIn).join(),
        );
        fc.pre(designs.every(({ loss }) => sameLoss(loss, own.loss) || Math.abs(loss - own.loss) > 1e-12 * own.loss));
        const cheapestBetter = designs
          .filter((design) => isBetter(design.loss, own.loss))
          .sort(byCost)
          .slice(0, 1);
        expectSameValues(next ? [next] : [], cheapestBetter);
        expect(next && Math.round(next.extraBudget * 100)).toBe(next && cheapestBetter[0].cents - system.budgetCents);
        risks.forEach((risk, s) => {
          const [single] = designs
            .filter(({ builds }) =>
              builds.every((build, t) =>
                t === s ? isBetter(build.loss, own.builds[s].loss) : build === own.builds[t],
              ),
            )
            .sort(byCost);
          expect(risk.share).toBeCloseTo(own.loss && own.builds[s].loss / own.loss, 9);
          expect(risk.upgrade && Math.round(risk.upgrade.extraCost * 100)).toBe(
            single ? single.cents - own.cents : null,
          );
          expect(risk.upgrade?.gain ?? 0).toBeCloseTo(single ? Math.exp(-single.loss) - Math.exp(-own.loss) : 0, 12);
        });
      }),
      runs(share / 2),
    );
  });

  test("evaluate rates any design and finds the optima for its cost and its reliability", () => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const designs = living(system);
        fc.pre(designs.length > 0);
        const own = designs[Math.floor(system.share * (designs.length - 1))];
        const rows = own.builds.flatMap((build, s) => build.used.map((module) => [`S${s}`, module.name, 1]));
        const evaluation = ask("evaluate", system, {}, rows);
        expect(evaluation.faults).toEqual([]);
        expectSameValue(evaluation, own);
        expectSameValue(
          evaluation.sameCost,
          designs.filter((design) => design.cents <= own.cents).sort(byReliability)[0],
        );
        expectSameValue(
          evaluation.sameReliability,
          designs.filter((design) => !isBetter(own.loss, design.loss)).sort(byCost)[0],
        );
      }),
      runs(share / 2),
    );
  });
});

test.each(FEATURE_SETS)(
  "costs in sevenths, which no decimal holds, give the same curve and optimum: %s",
  (_, arbitrary, share) => {
    fc.assert(
      fc.property(arbitrary, (system) => {
        const front = paretoFront(living(system));
        const inCents = (design) => ({ ...design, cost: (design.cost * 7) / 100 });
        const cells = cellsOf(system, 7);
        expectSameValues(run("curve", cells, optionsOf(system)).points.map(inCents), front);
        const budgets = front.slice(-3).map(({ cents }) => cents / 7);
        expectSameValues(
          budgets.map((budget) => inCents(run("solve", cells, { ...optionsOf(system), budget, iterations: 2 }))),
          front.slice(-3),
        );
      }),
      runs(share / 4),
    );
  },
);
