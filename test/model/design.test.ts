// The independent check, which must catch whatever a faulty solver could hand it, and what an answer says it assumes.
import { readCatalog } from "../../src/index";
import { assess, verify } from "../../src/model/design";
import { assumptionsOf, canTryColdStandby } from "../../src/model/design/assumptions";
import { parseOptions } from "../../src/model/options";
import { scopeOf } from "../../src/model/scope";
import { csv, run } from "../support/run";

const table = (header, ...rows) => csv([`Subsystem,Module,Reliability,Cost,${header}`, ...rows].join("\n"));
const one = (module, units = 1, stock = undefined) => [{ module, units, stock }];

describe("the check", () => {
  const pumps = (header, first, second) => table(header, `Pump,A,0.9,10,${first}`, `Pump,B,0.8,5,${second}`);
  const plain = pumps("Weight", 4, 3);
  const MIXED = { maxUnits: 2, mix: true };
  const both = [...one(0), ...one(1)];
  const ruled = (header) => table(header, "Pump,A,0.9,10,V", "Valve,V,0.9,1,", "Valve,W,0.9,1,");

  test.each([
    ["A is locked (B2)", pumps("Use", "lock", ""), {}, [one(1)], [one(0)]],
    ["A is excluded (B2)", pumps("Use", "exclude", ""), {}, [one(0)], [one(1)]],
    ["A is excluded (B2)", pumps("Use", "exclude", ""), MIXED, [both], [one(1, 2)]],
    ["A is incompatible with V", ruled("Incompatible with"), MIXED, [one(0), both], [one(0), one(1, 2)]],
    ["Pump allows 2 units", plain, { maxUnits: 2 }, [one(0, 3)], [one(0, 2)]],
    ["Pump needs 2 units", pumps("Required units", 2, ""), {}, [one(0)], [one(0, 2)]],
    ["Pump needs 2 units", pumps("Capacity (%)", 50, 100), {}, [one(0)], [one(1)]],
    ["Pump mixes modules", plain, { maxUnits: 2 }, [[...one(0), ...one(1)]], [one(0, 2)]],
    ["Pump allows 1 unit", pumps("Installed,Max units", "2,1", ","), {}, [one(1, 2)], [one(0, 2)]],
    ["Pump allows 1 on the shelf", plain, { maxStock: 1 }, [one(0, 1, 2)], [one(0, 1, 1)]],
    ["Pump has both spare units and a stock", plain, { maxStock: 1, maxUnits: 2 }, [one(0, 2, 1)], [one(0, 2)]],
    ["Weight is 8, over its limit of 7", plain, { maxStock: 1, limit: "weight=7" }, [one(0, 1, 1)], [one(1, 1, 1)]],
    ["it costs 20, over the budget of 10", plain, { maxStock: 1, budget: 10 }, [one(0, 1, 1)], [one(1, 1, 1)]],
    ["it misses the target of 0.9", plain, { target: 0.9 }, [one(1)], [one(0)]],
    ["A requires V", ruled("Requires"), {}, [one(0), one(1)], [one(0), one(0)]],
    ["A is incompatible with V", ruled("Incompatible with"), {}, [one(0), one(0)], [one(0), one(1)]],
    [
      "no more of A can be bought",
      table("Installed,Max units", "Pump,A,0.9,,1,2", "Pump,B,0.8,5,,"),
      {},
      [one(0, 2)],
      [one(0)],
    ],
  ])("withholds a design where %s", (fault, cells, given, faulty, sound) => {
    const options = parseOptions(given);
    const scope = scopeOf(readCatalog(cells), options);
    expect(() => verify(scope, faulty, options)).toThrow(`withheld: ${fault}`);
    expect(assess(scope, sound, options).faults).toEqual([]);
  });

  test("counts a group's copies", () => {
    const diagram = csv("Group,Needs,Members,Max units\nSkid,all,Pump,2");
    const scope = scopeOf(readCatalog(plain, { diagram }), {});
    expect(assess(scope, [one(0), one(0, 3)]).faults).toEqual(["Skid allows 2 units"]);
    expect(assess(scope, [one(0), one(0, 2)])).toMatchObject({ faults: [], cost: 20, reliability: 0.99 });
  });

  test("charges each copy its repairs", () => {
    const cells = csv("Subsystem,Module,MTBF (h),MTTR (h),Cost,Repair cost\nPump,A,1000,0,10,7");
    const diagram = csv("Group,Needs,Members,Max units\nSkid,all,Pump,2");
    const options = parseOptions({ life: 5000, downtimeCost: 1 });
    const scope = scopeOf(readCatalog(cells, { diagram, ...options }), options);
    expect(assess(scope, [one(0), one(0, 2)]).lifeCycleCost).toBeCloseTo(2 * (10 + 5 * 7), 9);
  });

  test("gives a design that beats its target its own reliability", () => {
    expect(assess(scopeOf(readCatalog(plain), {}), [one(0)], { target: 0.5 }).reliability).toBeCloseTo(0.9, 12);
  });
});

test.each([
  [/No common cause/, table("Max units", "Pump,P,0.9,10,2"), {}],
  [/do not share a shelf/, table("Max units", "Pump,P,0.9,10,1"), { maxStock: 1 }],
  [
    /sum over all units/,
    csv("Subsystem,Module,Qty,Failures,Operating hours,Cost\nPump,P,2,1,40000,1"),
    { missionTime: 100 },
  ],
  [/not a bound at 90%/, csv("Subsystem,Module,Failures,Tests,Cost\nPump,P,1,40,10"), { confidence: 0.9 }],
])("an answer assumes %s only where that applies", (sentence, cells, options) => {
  const assumed = (source, more) =>
    assumptionsOf(run("solve", source, { budget: 20, method: "exact", ...more }))
      .map(({ text }) => text)
      .join(" ");
  expect(assumed(cells, options)).toMatch(sentence);
  expect(assumed(table("Max units", "Pump,P,0.9,10,1"), {})).not.toMatch(sentence);
});

describe("a message", () => {
  const cells = table(
    "Use",
    "Pump,A,0.9,10,",
    "Pump,B,0.99,30,",
    "Pump,C,0.999,5,exclude",
    "Fan,F,0.9,10,",
    "Fan,G,0.95,25,",
  );

  test("claims a proof only where there is one", () => {
    expect(run("solve", cells, { budget: 50 }).message).toMatch(/^Proven optimal/);
    expect(run("solve", cells, { budget: 50, method: "as2swap" }).message).toMatch(/^Best found.*it is not proven/);
  });

  test("calls a design unbeaten only if it is allowed", () => {
    expect(run("evaluate", cells, {}, [["B"], ["F"]]).message).toMatch(/no design is more reliable for the money/);
    expect(run("evaluate", cells, {}, [["C"], ["G"]]).message).toMatch(/it is not allowed: C is excluded \(B4\)\.$/);
  });
});

describe("spare units", () => {
  const cells = table("Redundancy", "Pump,P,0.9,10,", "Fan,F,0.9,10,active");
  const asked = { budget: 40, maxUnits: 2, method: "exact" };
  const prominent = (source, options) => {
    const result = run("solve", source, options);
    const facts = { canTryColdStandby: canTryColdStandby(readCatalog(source), result) };
    return assumptionsOf(result, facts).filter(({ isProminent }) => isProminent);
  };

  test("wait in cold standby by an option, except where the table says otherwise", () => {
    const [pump, fan] = run("solve", cells, { ...asked, redundancy: "cold-standby" }).design;
    expect(pump).toMatchObject({
      redundancy: "cold standby",
      reliability: expect.closeTo(0.9 * (1 - Math.log(0.9)), 13),
    });
    expect(fan.reliability).toBe(0.99);
  });

  test("that run are named by the answer, which offers cold standby while that would change something", () => {
    const [running] = prominent(cells, asked);
    expect(running.text).toBe("The spare units of Pump and Fan run all the time, so they can fail while they wait.");
    const [{ option, value }] = running.answers;
    expect(prominent(cells, { ...asked, [option]: value })).toEqual([
      { text: expect.stringMatching(/^The spare units of Fan run/), isProminent: true },
    ]);
    expect(prominent(cells, { ...asked, maxUnits: 1 })).toEqual([]);
  });

  test("are not offered a cold standby that would be refused", () => {
    expect(prominent(table("Common cause", "Pump,P,0.9,10,5%"), asked)[0]).not.toHaveProperty("answers");
  });

  test("cost money to run only while they run, and the answer says so", () => {
    const pump = csv("Subsystem,Module,MTBF (h),MTTR (h),Cost,Energy cost per year\nPump,P,1000,100,10,50");
    const life = { downtimeCost: 100, life: "2y", maxUnits: 2, method: "exact" };
    expect(prominent(pump, life)[0].text).toMatch(/cost money to run/);
    expect(run("solve", pump, life).lifeCycleParts.runningCost).toBe(200);
    expect(run("solve", pump, { ...life, redundancy: "cold standby" }).lifeCycleParts.runningCost).toBe(100);
  });
});

test.each([
  ["90 min", 1.5],
  ["1 day", 24],
  ["1 week", 168],
  ["1 month", 730],
  ["1y", 8760],
])("a mission time of %s is %d hours", (missionTime, hours) => {
  expect(parseOptions({ missionTime }).missionTime).toBe(hours);
});
