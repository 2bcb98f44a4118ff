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
