// The options `limit` and `each`, on tables small enough to see the answer.
import { csv, run } from "../support/run";

const modulesOf = (table, options) => run("solve", table, { budget: 100, ...options }).design.map((one) => one.module);

test("a bound holds for one part, and a limit for all the parts of a line", () => {
  const table = csv("Subsystem,Module,Reliability,Cost,Quantity,Weight\nFan,Light,0.9,1,3,2\nFan,Heavy,0.99,2,3,4");
  expect(modulesOf(table, { each: "Weight<=4" })).toEqual(["Heavy"]);
  expect(modulesOf(table, { each: "Weight<=3" })).toEqual(["Light"]);
  expect(modulesOf(table, { limit: { Weight: 11 } })).toEqual(["Light"]);
});

test("a locked module that breaks a bound is refused, and not swapped for another", () => {
  const table = csv("Subsystem,Module,Reliability,Cost,Weight,Use\nFan,Light,0.9,1,2,\nFan,Heavy,0.99,2,4,lock");
  expect(() => modulesOf(table, { each: "Weight<=3" })).toThrow(/B3.*"Heavy" is locked.*Change the bound to 4/);
});

test.each([
  { Weight: 3, E: 5 },
  { E: 5, Weight: 3 },
])("of two caps on one column, the lower holds: %j", (limit) => {
  const table = csv("Subsystem,Module,Reliability,Cost,Weight\nFan,Light,0.9,1,2\nFan,Heavy,0.99,2,4");
  expect(modulesOf(table, { limit })).toEqual(["Light"]);
});

describe("a bound that", () => {
  const table = csv(
    "Subsystem,Module,Reliability,Cost,Flow (l/s),Installed\nFan,Old,0.99,1,2,1\nFan,Small,0.98,1,3,\nFan,Large,0.9,2,5,",
  );

  test("is a lower one rules out what falls short, installed or not", () => {
    expect(modulesOf(table, { each: "Flow>=3" })).toEqual(["Small"]);
  });

  test("no module meets names the nearest", () => {
    expect(() => modulesOf(table, { each: "Flow>=9" })).toThrow(/B4.*Change the bound to 5/);
    expect(() => modulesOf(table, { each: "Flow<=1" })).toThrow(/B2.*Change the bound to 2/);
  });

  test("names no column, or several, is refused with those that it could name", () => {
    expect(() => modulesOf(table, { each: "Noise<=1" })).toThrow(/A limit can name "Flow \(l\/s\)"/);
    const twice = csv("Subsystem,Module,Reliability,Cost,Dry weight,Wet weight\nFan,F,0.9,1,2,3");
    expect(() => modulesOf(twice, { each: "weight<=9" })).toThrow(/could mean "Dry weight" or "Wet weight"/);
  });
});
