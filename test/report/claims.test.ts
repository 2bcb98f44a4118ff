// What the outputs say beside the figures, held to values that are worked out here.
import { parseOptions } from "../../src/model/options";
import { cellOf } from "../../src/report/block";
import { alternativesBlock } from "../../src/report/blocks/compared";
import { countsBlock } from "../../src/report/blocks/counts";
import { curveBlock } from "../../src/report/blocks/curve";
import { limitsBlock } from "../../src/report/blocks/design";
import { furtherRows } from "../../src/report/blocks/headline";
import { lifeCycleBlock } from "../../src/report/blocks/life-cycle";
import { listInCell } from "../../src/report/blocks/lists";
import { sparesToOrderBlock } from "../../src/report/blocks/stock";
import { tableSummaryBlocks } from "../../src/report/blocks/table-summary";
import { trialsBlock } from "../../src/report/blocks/trials";
import { sparesBlock, upgradesBlock } from "../../src/report/blocks/upgrades";
import { valueOf } from "../../src/report/cells";
import { changesSince, summariseResult } from "../../src/report/result-summary";
import { remarksOn } from "../../src/report/remarks";
import { studyOf } from "../support/reports";
import { csv, exampleCells, run } from "../support/run";

const SKID = exampleCells("pump-skid");
const columnOf = (block, key) => block.rows.map((row) => valueOf(cellOf(block, row, key)));

test("the range in which a design stays the best is rounded inwards", () => {
  // B beats A from 100 / 0.07 = 1,428.57, and C beats B from 200 / 0.021 = 9,523.81.
  const table = csv("Subsystem,Module,Reliability,Cost\nS,A,0.9,100\nS,B,0.97,200\nS,C,0.991,400");
  const noteAt = (failureCost) => lifeCycleBlock(run("solve", table, { failureCost })).note;
  expect([1000, 5000, 20_000].map(noteAt)).toEqual([
    "This design stays the best while a failure costs up to 1,420.",
    "This design stays the best while a failure costs between 1,430 and 9,520.",
    "This design stays the best while a failure costs 9,530 or more.",
  ]);
});

test("a next best design's changes are its own figures less the best one's", () => {
  const table = csv("Subsystem,Module,Reliability,Cost\nS,A,0.9,100\nS,B,0.97,250");
  const block = alternativesBlock(run("alternatives", table, { budget: 300 }));
  expect(columnOf(block, "costChange")).toEqual(["", -150]);
  expect(columnOf(block, "reliabilityChange")).toEqual(["", expect.closeTo(-0.07, 12)]);
});

test("what a spare saves over the life is net of its price", () => {
  const table = csv("Subsystem,Module,Reliability,Cost\nPump,P,0.9,5");
  const block = sparesBlock(run("upgrades", table, { failureCost: 1000, maxUnits: 2 }));
  expect(columnOf(block, "lifeCycleCost")).toEqual([expect.closeTo(1000 * (0.1 - 0.01) - 5, 9)]);
});

test("a ranking, a curve and a scenario say where they are not proven", () => {
  const ranking = run("alternatives", SKID, { budget: 5000 });
  const remarkOn = (status) => columnOf(alternativesBlock({ ...ranking, status }), "differences")[0];
  expect(["optimal", "feasible"].map(remarkOn)).toEqual(["The best design", "The best design found"]);

  const curve = run("curve", SKID, { points: 3 });
  const points = curve.points.map((point, at) => ({ ...point, proven: at !== 1 }));
  expect(curveBlock(curve).keys).not.toContain("proven");
  expect(columnOf(curveBlock({ ...curve, points }), "proven")).toEqual(["yes", "no", "yes"]);

  const study = studyOf(SKID, { budget: 5000, method: "as2swap", trials: 2 });
  expect(summariseResult(study, study.result, "", parseOptions({})).isProven).toBe(false);
});

test("weak trials are counted as they ended, and the gap is shown", () => {
  const result = run("solve", exampleCells("example-3"), { budget: 1000, method: "as", iterations: 5 });
  const atBest = result.trials.filter(({ reliability }) => reliability === result.reliability).length;
  expect(atBest).toBeLessThan(10);
  expect(trialsBlock(result, "sheet").note).toContain(`each. ${atBest} of these trials did as well`);
  const [, gap] = furtherRows(result).find(([label]) => label === "Gap");
  expect([valueOf(gap), result.gap > 0]).toEqual([result.gap, true]);
});

test("a limit shows what is used and what is left", () => {
  const table = csv("Subsystem,Module,Reliability,Cost,Weight\nPump,P,0.9,5,7");
  const { limits } = run("solve", table, { budget: 5, limit: "weight=10" });
  expect(limitsBlock(limits).rows[0].map(valueOf)).toEqual(["Weight", 10, 7, 3]);
});

test("a retrofit is set against today's plant", () => {
  const table = csv("Subsystem,Module,Reliability,Cost,Installed\nPump,Old,0.8,5,1\nPump,New,0.95,9,");
  const remarkAt = (budget) => {
    const { result, resultContext } = studyOf(table, { budget });
    return remarksOn(result, resultContext)[0].text;
  };
  expect(remarkAt(9)).toBe("Against today's plant, the chance of failure goes from 20% to 5%.");
  expect(remarkAt(1)).toBe("The plant is best left as it is today.");
});

test("the MTBF beside an answer follows how the spares wait", () => {
  const table = csv("Subsystem,Module,MTBF (h),Cost\nPump,P,1000,5");
  const meanLifeWith = (redundancy) =>
    studyOf(table, { budget: 10, maxUnits: 2, missionTime: 100, redundancy }).resultContext.meanLife;
  expect(["active", "cold standby"].map(meanLifeWith)).toEqual([expect.closeTo(1500, 1), expect.closeTo(2000, 1)]);
});

test("a list that is cut says how many it leaves out", () => {
  const parts = listInCell(Array(100).fill("Pump"), (name) => name).split("; ");
  expect(parts.at(-1)).toBe(`and ${100 - (parts.length - 1)} more`);
});

test("the spares of several parts have their total", () => {
  const table = csv(
    "Subsystem,Module,MTBF (h),MTTR (h),Lead time (weeks),Cost\nPump,P,9000,5,20,100\nFan,F,8000,5,20,30",
  );
  const block = sparesToOrderBlock(run("solve", table, { measure: "availability", budget: 999, maxStock: 2 }));
  expect(["stock", "cost"].map((key) => valueOf(cellOf(block, block.footer[0], key)))).toEqual([4, 260]);
  expect(columnOf(block, "each")).toEqual(Array(2).fill(expect.stringMatching(/^[\d.,]+ \+ [\d.,]+$/)));
});

test("parts that are counted in hours and in tests each show their own record", () => {
  const table = csv("Subsystem,Module,Failures,Operating hours,Tests,Cost\nPump,P,2,9000,,5\nValve,V,1,,40,5");
  const block = countsBlock(run("solve", table, { budget: 10, missionTime: 100 }), "sheet");
  expect(["hours", "tests"].map((key) => columnOf(block, key))).toEqual([
    [9000, ""],
    ["", 40],
  ]);
});

test("a table's status counts its warnings", () => {
  const statusOf = (cells) => tableSummaryBlocks(run("check", cells, {}))[0].rows[0][1];
  expect([SKID, [...SKID, SKID[1]]].map(statusOf)).toEqual(["readable", "readable, 1 warning"]);
});

test("an upgrade's gain is in hours only where the system is repaired", () => {
  const phraseFor = (cells, options) =>
    upgradesBlock(run("upgrades", cells, options), "pane").narrow.detail(() => "7")[0];
  const repaired = csv("Subsystem,Module,MTBF (h),MTTR (h),Cost\nPump,Old,990,10,5\nPump,New,1998,2,9");
  expect(phraseFor(repaired, { measure: "availability", budget: 6 })).toContain("to save 7 h a year");
  expect(phraseFor(SKID, { budget: 5000 })).toContain("for a gain of 7");
});

test("a summary names the groups that are copied, and an unset option by its default", () => {
  const table = csv("Subsystem,Module,Reliability,Cost\nPump,P,0.9,5\nMotor,M,0.9,5\nFan,F,0.9,1\nDuct,D,0.9,1");
  const diagram = csv("Group,Needs,Members,Max units\nTrain,all,Pump; Motor,2\nAir,all,Fan; Duct,");
  const summaryUnder = (options) => {
    const study = studyOf(table, options, diagram);
    return summariseResult(study, study.result, "", parseOptions(options));
  };
  const before = summaryUnder({ budget: 22 });
  expect(before.lines.map(([name]) => name)).toEqual(["Pump", "Motor", "Fan", "Duct", "Train"]);
  const changes = changesSince(before, summaryUnder({ budget: 22, maxUnits: 2 }), []);
  expect(changes[0][1]).toMatch(/Max units\D*1 → 2/);
});

test("a narrow range in which a design stays the best keeps its ends apart", () => {
  const result = run("solve", SKID, { failureCost: 1000 });
  const { note } = lifeCycleBlock({ ...result, staysBest: { from: 1000.12, to: 1000.47 } });
  expect(note).toContain("between 1,000.20 and 1,000.40");
});

test("two solves are compared by their life-cycle costs", () => {
  const table = csv("Subsystem,Module,Reliability,Cost\nPump,P,0.9,5");
  const summaryAt = (failureCost) => {
    const study = studyOf(table, { failureCost });
    return summariseResult(study, study.result, "", { failureCost });
  };
  const compared = (after) =>
    Object.fromEntries(changesSince(summaryAt(1000), summaryAt(after), []))["Life-cycle cost"];
  expect(compared(2000)).toBe("105 → 205");
  expect(compared(1000)).not.toContain("→");
});
