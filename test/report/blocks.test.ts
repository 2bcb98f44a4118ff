import fc from "fast-check";
import { forReaders, rowsOf } from "../../src/report/block";
import { blocksOf } from "../../src/report/blocks";
import { evaluationBlocks } from "../../src/report/blocks/compared";
import { tableSummaryBlocks } from "../../src/report/blocks/table-summary";
import { upgradesBlock } from "../../src/report/blocks/upgrades";
import { amount, chance, change, hoursDown, money, reliability, textOf } from "../../src/report/cells";
import { resultSpill } from "../../src/report/spill";
import { renderBlocks, resultBlocks } from "../../src/report/terminal";
import { describeRisk, headlineOf, verdictOf } from "../../src/report/verdict";
import { inDollars, printedRows, printedText, sheetOf, shown, studyOf } from "../support/reports";
import { csv, exampleCells, run } from "../support/run";

const terminalOf = ({ result, resultContext }) =>
  renderBlocks(resultBlocks(result, resultContext), Infinity, resultContext.money);
const paneRowsOf = (study, id) => {
  const block = blocksOf(study, "pane").find((one) => one.id === id);
  return rowsOf(forReaders(block, study.resultContext.money)).map((row) => row.map(textOf));
};
const paneTextOf = (study) =>
  [
    JSON.stringify([headlineOf(study.result, study.resultContext), verdictOf(study.result).text]),
    ...blocksOf(study, "pane").flatMap(({ id, title, note }) => [title, note, ...paneRowsOf(study, id).flat()]),
  ].join("|");
/** All that each output says. */
const textsOf = (study) => ({
  spill: resultSpill(study.result).flat().join("|"),
  terminal: terminalOf(study),
  sheet: printedText(sheetOf(study)),
  pane: paneTextOf(study),
});
const rowsUnder = (rows, title, count) => {
  const at = rows.findIndex(([first]) => first === title);
  expect(at).toBeGreaterThanOrEqual(0);
  return rows.slice(at + 1, at + 1 + count);
};

describe("one figure", () => {
  test("reads the same as text and under its number format", () => {
    const kinds = [(x) => reliability({ reliability: x, unreliability: 1 - x }), chance, hoursDown];
    const sums = [amount, money, change, (x) => ({ ...change(-x), affixes: ["€", "k"] })];
    // A value that ends in 5 lies on a tie, which a spreadsheet and JavaScript may round differently.
    const ninePlaces = fc.integer({ min: 1e5, max: 1e8 - 1 }).map((digits) => (10 * digits + 7) / 1e9);
    fc.assert(
      fc.property(ninePlaces, fc.integer({ min: 1, max: 1e10 }), (share, cents) => {
        const cells = [...kinds.map((kind) => kind(share)), ...sums.map((kind) => kind(cents / 100))];
        expect(cells.map(shown)).toEqual(cells.map(textOf));
      }),
    );
  });

  test("is the same in the pane, the terminal and the sheet, where rounding to the nearest would raise it", () => {
    const study = studyOf(csv("Subsystem,Module,Reliability,Cost ($)\nA,a,0.79,1200.5\nB,b,0.7948465,2"), {
      budget: 2000,
    });
    expect(study.result.reliability.toFixed(6)).toBe("0.627929");
    const { terminal, sheet, pane } = textsOf(study);
    for (const text of [terminal, sheet, pane]) {
      expect(text).toContain("0.627928");
      expect(text).toContain("$1,202.50");
      expect(text).not.toMatch(/0\.627929|\de[-+]\d/i);
    }
  });
});

describe("a proof", () => {
  test.each([
    [{ budget: 5000 }, "No design that fits is more reliable"],
    [{ target: 0.9 }, "No cheaper design reaches the target"],
    [{ failureCost: 40_000 }, "No allowed design costs less over its life"],
  ])("is claimed for %j only where there is one", (question, claim) => {
    const proven = textsOf(studyOf(exampleCells("pump-skid"), question));
    expect(proven.sheet).toContain(`${claim}: this is proven.`);
    expect(proven.pane).toContain("Proven optimal");

    const study = studyOf(exampleCells("pump-skid"), { ...question, method: "as2swap", trials: 2 });
    expect(study.result.status).toBe("feasible");
    const unproven = textsOf(study);
    expect(unproven.sheet).toContain("a better one may exist");
    expect(verdictOf(study.result)).toEqual({ text: "Best found, not proven", isClean: false });
    expect(verdictOf(study.result, false).text).toBe("Best found, if the table is read rightly");
    for (const text of Object.values(unproven))
      expect(text).not.toMatch(/is proven|proven optimal|\|optimal|No allowed design is better/i);
  });

  test("is not shown in green with a warning, or over a reading that is in doubt", () => {
    const study = studyOf(exampleCells("pump-skid"), { budget: 5000 });
    const { result } = study;
    const warnedOf = (warning) => verdictOf({ ...result, warnings: [{ cell: "A1", message: "Look.", ...warning }] });
    const inDoubt = { text: "Optimal, if the table is read rightly", isClean: false };
    expect([verdictOf(result), warnedOf({ isOffer: true })]).toEqual(
      Array(2).fill({ text: "Proven optimal", isClean: true }),
    );
    expect(warnedOf({})).toEqual({ text: "Proven optimal, 1 warning", isClean: false });
    expect([verdictOf(result, false), warnedOf({ isAssumption: true })]).toEqual([inDoubt, inDoubt]);
    expect(printedText(sheetOf(study, { isReadingSettled: false }))).toContain("nobody has confirmed");
    expect(printedText(sheetOf(study))).not.toContain("nobody has confirmed");
  });
});

test("the spill keeps its released order, and the others put the limits before the trials", () => {
  const study = studyOf(exampleCells("gauge-station"), { budget: 6000, missionTime: "1y", limit: "weight=20" });
  const idsIn = (output) => blocksOf({ result: study.result }, output).map(({ id }) => id);
  expect(idsIn("spill")).toEqual(["parts", "trials", "limits"]);
  for (const output of ["terminal", "sheet", "pane"]) expect(idsIn(output)).toEqual(["parts", "limits", "trials"]);
});

describe("the engineer's terms", () => {
  test("a chance of failure has its period", () => {
    const { result } = studyOf(exampleCells("gauge-station"), { budget: 6000, missionTime: "1y" });
    expect(describeRisk(result)).toMatch(/^an? [\d.]+% chance of failure in 1 year$/);
  });

  test("an availability reads as downtime", () => {
    const table = csv("Subsystem,Module,MTBF (h),MTTR (h),Cost\nPump,Old,990,10,5\nPump,New,1998,2,9");
    const study = studyOf(table, { measure: "availability", budget: 6 });
    expect(paneRowsOf(study, "parts")).toEqual([
      ["Subsystem", "Module", "Units", "Cost", "Downtime (h a year)"],
      ["Pump", "Old", "1", "5", "87.60"],
    ]);
    // 8,760 × (0.01 − 0.001)
    expect(paneRowsOf(study, "risks").map((row) => row[5])).toEqual(["Downtime saved (h a year)", "78.84"]);
    expect(describeRisk(study.result)).toBe("87.6 hours of downtime a year");
  });
});

test("a spare's saving is the risk without it less the risk with it", () => {
  const study = studyOf(csv("Subsystem,Module,Reliability,Cost\nPump,P,0.9,5"), { budget: 10, maxUnits: 2 });
  expect(paneRowsOf(study, "spareSavings")[1]).toEqual(["Pump", "5", "9.00%"]);
});

test("each extra amount of the upgrades says what it is measured from", () => {
  const noteFor = (question) => upgradesBlock(run("upgrades", exampleCells("pump-skid"), question)).note;
  expect(noteFor({ budget: 5000 })).toMatch(
    /35\.75.*extra budget is measured from the budget, and each extra cost from/,
  );
  expect(noteFor({ target: 0.9 })).toMatch(/Each extra amount is measured from the chosen design's cost\.$/);
});

test("a diagram's heading has a diagram under it, also where nothing is rated", () => {
  const table = csv("Subsystem,Module,MTBF (h),Cost,Repair cost\nA,a,9000,5,2\nB,b,8000,6,3\nC,c,7000,7,1");
  const plan = sheetOf(studyOf(table, { life: "10y", method: "exact" }, csv('Group,Needs,Members\nG,any,"A, B"')));
  const heading = printedRows(plan).findIndex(([first]) => first === "Block diagram");
  expect(plan.pictures.map(({ row }) => row - heading)).toEqual([1]);
  const boxes = plan.pictures[0].shapes.filter(({ text }) => text && !text.isLabel);
  expect(boxes.map(({ text }) => text.lines.join())).toEqual(["A,a", "B,b", "C,c"]);
});

test("a cell that was changed for a what-if is listed above the parts, with what it was", () => {
  const whatIfs = [{ cell: "Parts!D3", label: "Pump, P-200: Cost", was: "1850.5", now: "1700" }];
  const study = studyOf(inDollars("pump-skid"), { budget: 5000 });
  const rows = printedRows(sheetOf(study, { whatIfs }));
  expect(rowsUnder(rows, "Changed for a what-if", 5).slice(1)).toEqual([
    ["Input", "Cell", "Was", "Changed to"],
    ["Pump, P-200: Cost", "Parts!D3", "1850.5", "1700"],
    [],
    ["Parts to buy"],
  ]);
  expect(printedText(sheetOf(study))).not.toContain("what-if");
});

describe("a list of parts", () => {
  test("with no prices is rated, with its weak points and no word of money, optimum or trials", () => {
    const study = studyOf(csv("Component,Qty,MTBF (h)\nDrive,1,40000\nFan,6,80000"), { missionTime: "1y" });
    for (const text of Object.values(textsOf(study))) {
      const withoutOutlook = text.replace(/Add a column of prices[^.]*\./, "");
      expect(withoutOutlook).not.toMatch(/cost|budget|\bbuy|optim|proven|trial|iteration/i);
    }
    // The rates are 25 and 75 in a million hours.
    expect(paneRowsOf(study, "weakPoints").map((row) => [row[0], row[2]])).toEqual([
      ["Subsystem", "Share of risk"],
      ["Fan", "75.0%"],
      ["Drive", "25.0%"],
    ]);
    const { sheet } = textsOf(study);
    expect(sheet).toContain("a 58% chance of failure in 1 year. Its weakest point is Fan, with 75% of the risk.");
    expect(sheet).toMatch(/System MTBF \(h\)\|10,000.*Add a column of prices/);
  });

  test("is checked and evaluated with no word of money", () => {
    const list = csv("Component,Reliability\nDrive,0.9\nFan,0.8");
    const evaluation = run("evaluate", list, {}, [["Drive"], ["Fan"]]);
    const text = renderBlocks([...tableSummaryBlocks(run("check", list)), ...evaluationBlocks(evaluation)]);
    expect(text).toMatch(/Your design +0\.720000/);
    expect(text).not.toMatch(/cheapest|dearest|cost|money/i);
  });

  test("shows no column of modules that have no names, but keeps those that are numbered", () => {
    const headerOf = (table) => paneRowsOf(studyOf(csv(table), { budget: 2 }), "parts")[0];
    expect(headerOf("Component,Reliability,Cost\nDrive,0.9,1\nFan,0.8,1")).not.toContain("Module");
    expect(headerOf("Subsystem,Module,Reliability,Cost\nFan,1,0.8,1\nFan,2,0.9,5")).toContain("Module");
  });

  test("shows each part's counts, the figure made from them and the confidence", () => {
    const table = csv("Subsystem,Module,Failures,Operating hours,Cost\nPump,P,7,19520,10");
    const study = studyOf(table, { budget: 10, missionTime: 100, confidence: "90%" });
    const expected = ["Pump", "P", "7", "19,520", "1,658", "90%"];
    expect(paneRowsOf(study, "counts")[1]).toEqual(expected);
    expect(rowsUnder(printedRows(sheetOf(study)), "Counted failures", 2)[1]).toEqual(expected);
  });

  test("lists the spares to order, with the downtime that they save against an empty shelf", () => {
    const table = csv("Subsystem,Module,MTBF (h),MTTR (h),Lead time (weeks),Cost ($)\nPump,P,20000,10,26,1000");
    const studyWith = (maxStock) => studyOf(table, { measure: "availability", budget: 3000, maxStock });
    const study = studyWith(2);
    const saved = 8760 * (studyWith(0).result.unreliability - study.result.unreliability);
    const rows = printedRows(sheetOf(study));
    expect(rowsUnder(rows, "Parts to buy", 2)[1].at(-1)).toBe("1 running, 2 on the shelf");
    expect(rowsUnder(rows, "Spares to order", 3)[2].slice(0, 5)).toEqual([
      "Pump",
      "P",
      "2",
      "$2,000",
      Math.round(saved).toLocaleString("en"),
    ]);
  });
});
