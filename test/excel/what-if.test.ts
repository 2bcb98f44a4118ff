import { describeScenario } from "../../src/report/result-summary";
import { plantOf } from "../../bench/catalogs";
import { areaName, parseArea } from "../../src/model/text/address";
import { PUMP_SKID as PUMP_EXAMPLE, GAUGE_STATION } from "../../src/taskpane/examples";
import { paneVerdictOf } from "../../src/taskpane/state/verdict";
import { blockOf, openExcel, openPane, PUMP_SKID, rowOf, storedIn } from "../support/office";
import { HEADER } from "../support/run";

const OWN = [["Budget", 1000], [], HEADER, ["Fan", "F-1", 0.9, 400], ["Fan", "F-2", 0.99, 4000]];
const namesIn = (book) => book.sheets().flatMap(({ name }) => (name === "AS2SWAP inputs" ? [] : name));

async function solved(fields = { budget: "5000" }, cells = PUMP_SKID) {
  const excel = await openExcel((host) => host.book.active().fill("A1", cells));
  const pane = await openPane();
  pane.setFields(fields);
  await pane.controller.solve();
  excel.book.activate(excel.sheet);
  return { ...excel, ...pane, result: excel.book.named("AS2SWAP result") };
}

describe("inputs belong to their table", () => {
  test("another table brings its own, and going back restores the first one's", async () => {
    const { book, sheet } = await openExcel(() => undefined);
    const { controller, state } = await openPane();
    await controller.insertExample(GAUGE_STATION);
    expect(state().fromSheet.budget).toBe("6,000");
    sheet.fill("A1", OWN);
    book.activate(sheet);
    book.select("B4");
    await controller.useSelection("table");
    expect([state().form.fields, state().form.limits.size]).toEqual([{}, 0]);
    await controller.solve();
    expect(state().study.result).toMatchObject({ cost: 400, settings: { budget: 1000 } });

    book.activate(book.named("Gauge station"));
    book.select("C5");
    await controller.useSelection("table");
    expect(state()).toMatchObject({
      study: undefined,
      form: { fields: { budget: "'Gauge station'!B1", missionTime: "1y" } },
    });
    expect([...state().form.limits]).toEqual([["Weight (kg)", "20"]]);
  });

  test("each keeps its own result sheet and inputs in a reopened workbook", async () => {
    const { book, controller } = await solved();
    book.add("Mine").fill("A1", OWN);
    await controller.choose({ table: { text: "Mine!A1:D5", grows: false } });
    await controller.solve();
    const again = await openPane();
    await again.controller.choose({ table: { text: "Sheet1!A1:D12", grows: false } });
    expect(again.state()).toMatchObject({
      form: { fields: { budget: "5000" } },
      lastRun: { sheetName: "AS2SWAP result", isCurrent: true },
    });
    expect(namesIn(book)).toEqual(["Sheet1", "AS2SWAP result", "Mine", "AS2SWAP result 2"]);
  });

  test("a target is capped by neither the typed budget nor a labelled one", async () => {
    const { controller, state, setFields } = await solved({ budget: "500" }, OWN);
    await controller.setQuestion("target");
    setFields({ target: "0.95" });
    await controller.solve();
    expect(state().study.result.cost).toBe(4000);
    await controller.setQuestion("budget");
    expect(state().form.fields.budget).toBe("500");
  });

  test("a mission time that is cleared is not said to come from the sheet", async () => {
    const { controller, state, setFields } = await solved({ budget: "9", missionTime: "100" }, [
      ["Subsystem", "MTBF (h)", "Cost"],
      ["A", 1000, 1],
    ]);
    setFields({ missionTime: "" });
    expect(state().fromSheet.missionTime).toBeUndefined();
    await controller.solve();
    expect(state().problems).toMatchObject([
      { option: "missionTime", plain: expect.not.stringContaining("mission-time") },
    ]);
  });

  test("a missing budget is asked for at its field, in the pane's words", async () => {
    expect((await solved({})).state().problems).toMatchObject([
      { option: "budget", plain: "Give a budget: an amount, or the cell that holds it." },
    ]);
  });

  test("rows under the range are one click from being included", async () => {
    (await openExcel()).book.select("A1:D9");
    const { controller, state } = await openPane();
    await controller.answer(state().tableSummary.warnings[0].answers[0]);
    expect(state().tableSummary).toMatchObject({ catalog: { modules: 11 }, warnings: [] });
  });
});

describe("solving again", () => {
  test("updates the one sheet, leaves the user on the table, and says what changed", async () => {
    const { controller, state, setFields, sheet, book, host, result } = await solved();
    sheet.fill("D3", [[1700]]);
    setFields({ budget: "4900" });
    await controller.solve();
    expect([namesIn(book), book.active(), book.named("AS2SWAP result")]).toEqual([
      ["Sheet1", "AS2SWAP result"],
      sheet,
      result,
    ]);
    expect(result.values("A6:B8")).toEqual([
      ["System reliability", expect.closeTo(0.957621, 6)],
      ["Total cost", 4885.25],
      ["Status", "optimal"],
    ]);
    expect(Object.fromEntries(state().former)).toEqual({ Pump: "P-300", Controller: "PLC basic" });
    expect(Object.fromEntries(state().changes)).toEqual({
      Inputs: "Budget: 5,000 → 4,900; D3: 1850.5 → 1700",
      Modules: "2 changed, marked in the list of parts",
      Cost: "4,835.25 → 4,885.25 (+50)",
      Reliability: "0.946893 → 0.957620 (chance of failure 5.3% → 4.2%)",
    });
    expect([host.state.charts.length, storedIn(host).setups.length]).toEqual([3, 1]);
  });

  test("leaves nothing of a longer earlier result", async () => {
    const { controller, setFields, result } = await solved({ budget: "5000", trials: "40" });
    setFields({ trials: "2" });
    await controller.solve();
    const fresh = (await solved({ budget: "5000", trials: "2" })).result;
    const filled = (one) => one.values().filter((row) => row.some((cell) => cell !== ""));
    const looks = (one) => result.values().map((_, row) => ({ ...one.styleAt(row, 1), columnWidth: 0 }));
    expect([filled(result), looks(result)]).toEqual([filled(fresh), looks(fresh)]);
  });

  test.each([
    ["a value", (sheet) => sheet.fill("B7", [[1]])],
    ["a note beside it", (sheet) => sheet.fill("M2", [["ask Bob"]])],
    ["a highlight", (sheet) => sheet.style(parseArea("B6"), { fill: "#FFFF00" })],
    ["an inserted row", (sheet) => sheet.shiftRows(3, 1)],
    ["a comment", (sheet, state) => state.comments.push(sheet.id)],
    ["a border", (sheet) => sheet.style(parseArea("B6"), { border: "Continuous" })],
    ["a struck-through cell", (sheet) => sheet.fill("B7", [[{ ...sheet.cell(6, 1), strikethrough: true }]])],
  ])("never touches a sheet with %s", async (_, edit) => {
    const { controller, state, setFields, result, host } = await solved();
    edit(result, host.state);
    const before = result.values();
    setFields({ budget: "3000" });
    await controller.solve();
    expect([result.values(), state().written]).toMatchObject([before, { name: "AS2SWAP result 2", outcome: "edited" }]);
  });

  test.each([
    ["Unmerge", "whole"],
    ["Values", "whole"],
    ["NumberFormat", "empty"],
  ])("goes to a new sheet when Excel refuses %s, and leaves the earlier one %s", async (name, left) => {
    const { controller, state, setFields, result, host, book } = await solved();
    const before = result.values();
    setFields({ budget: "3000" });
    host.failAt = (action) => action.Name === name && namesIn(book).length === 2;
    await controller.solve();
    expect(state().written).toMatchObject({ name: "AS2SWAP result 2", outcome: "refused", missing: [] });
    expect(result.values()).toEqual(left === "whole" ? before : before.map((row) => row.map(() => "")));
    expect(state().written.hasEmptiedEarlier ?? false).toBe(left === "empty");
  });

  test("goes to a new sheet when the earlier one is protected, and names each protection that is in the way", async () => {
    const { controller, state, result, host } = await solved();
    host.state.protectedSheets.add(result.id);
    host.state.isProtected = true;
    await controller.solve();
    expect(state().written.failure).toMatch(/Protect Workbook.*Unprotect Sheet/);
    host.state.isProtected = false;
    await controller.writeAgain();
    expect(state().written).toMatchObject({ name: "AS2SWAP result 2", outcome: "protected" });
  });

  test("deletes no sheet, and makes every change in one undo group where Excel has them", async () => {
    const { host, window, sheet } = await openExcel((own) => {
      own.excelApi = "1.20";
      own.book.active().fill("A1", PUMP_SKID);
    });
    const { controller, state, setFields } = await openPane();
    setFields({ budget: "5000" });
    await controller.solve();
    // The packaged office.js is older than undo groups and sends no sign of them, so the calls are watched.
    const [run, groups, changedIn] = [window.Excel.run, [], new Set()];
    window.Excel.run = (options, batch) => (groups.push(options), run(options, batch));
    host.failAt = ({ ActionType, Name }) => {
      if (ActionType === 4 || /^(Delete|Merge|Unmerge|Clear)$/.test(Name)) changedIn.add(groups.at(-1));
      return false;
    };
    sheet.fill("D3", [[1700]]);
    host.state.timesUndoCleared = 0;
    await controller.solve();
    expect([state().written.outcome, host.state.timesUndoCleared]).toEqual(["updated", 0]);
    expect([...changedIn]).toEqual([{ delayForCellEdit: true, mergeUndoGroup: true }]);

    host.state.notes.push(state().written.id);
    await controller.solve();
    expect(state().written.outcome).toBe("edited");
  });

  test("takes a point of the curve as the budget", async () => {
    const { controller, state } = await solved();
    const { cost } = state().study.curve.points[3];
    await controller.solveWith({ budget: cost }, "budget");
    expect([state().form.fields.budget, state().study.result.cost]).toEqual([String(cost), cost]);
  });

  test("an unreachable target says what redundancy would reach it", async () => {
    const { controller, state, setFields } = await solved();
    await controller.setQuestion("target");
    setFields({ target: "0.999" });
    await controller.solve();
    const { message, needs } = state().study.result;
    setFields({ maxUnits: String(needs.at(-1).value) });
    await controller.solve();
    expect(message).toContain(
      `up to 2 units in parallel, it can be reached for ${state().study.result.cost.toLocaleString("en-US")}`,
    );
  });
});

test("scenarios are frozen, kept in the workbook, and compared side by side", async () => {
  const { controller, state, setFields, book } = await solved();
  await controller.keepScenario("Base: 5,000");
  const frozen = book.named("Base  5,000").values();
  await controller.keepScenario("base: 5,000");
  expect(state().problems[0].message).toMatch(/already/);
  setFields({ budget: "3000" });
  await controller.solve();
  await controller.keepScenario("=Lean");
  const again = await openPane();
  await again.controller.compareScenarios();
  await again.controller.compareScenarios();
  const sheet = book.active();
  expect([book.named("Base  5,000").values(), namesIn(book).slice(4)]).toEqual([frozen, ["AS2SWAP scenarios"]]);
  expect(["Figure", "Total cost", "Budget", "Pump"].map((label) => rowOf(sheet, label).slice(1, 3))).toEqual([
    ["Base: 5,000", "=Lean"],
    [4835.25, 2935.25],
    ["5,000", "3,000"],
    ["P-300", "P-100"],
  ]);
});

describe("where Excel is reported to differ", () => {
  test("settings still save after a bound sheet is deleted", async () => {
    const { book, sheet, host } = await openExcel();
    const { controller, state, setFields } = await openPane();
    await controller.insertExample(PUMP_EXAMPLE);
    await controller.solve();
    book.remove(book.named("Pump skid"));
    book.activate(sheet);
    await controller.useSelection("table");
    setFields({ budget: "3000" });
    await controller.solve();
    expect(state()).toMatchObject({ storageNotice: undefined, problems: [] });
    expect(storedIn(host).setups.at(-1).options).toEqual({ budget: 3000 });
  });

  test("with a chart selected, the pane opens, and a result lacks only its merges", async () => {
    const { host, book } = await openExcel();
    host.state.isChartSelected = true;
    const { controller, state, setFields } = await openPane();
    expect(state().problems).toEqual([]);
    await controller.useSelection("budget");
    expect(state()).toMatchObject({
      problemsAt: "budget",
      problems: [{ message: expect.stringMatching(/chart or shape/) }],
    });
    controller.edit({ table: { text: "A1:D12", grows: false } });
    setFields({ budget: "5000" });
    await controller.solve();
    expect([state().written.missing, rowOf(book.named("AS2SWAP result"), "Total cost")[1]]).toEqual([
      ["the wrapping of long lines"],
      4835.25,
    ]);
  });

  test.each([
    ["Bold", /styles/, 3],
    ["SetXAxisValues", /^the chart/, 2],
    ["Minimum", /axes of/, 3],
    ["MarkerStyle", /colours of/, 3],
    ["Zoom", /page setup/, 3],
  ])("a failure at %s keeps the values and says what is missing", async (name, missing, charts) => {
    const { host, book } = await openExcel();
    const { controller, state, setFields } = await openPane();
    setFields({ budget: "5000" });
    // Once in the request for everything, and once in its own.
    let failures = 2;
    host.failAt = (action) => action.Name === name && failures-- > 0;
    await controller.solve();
    expect([state().written.missing, rowOf(book.active(), "Total cost")[1], host.state.charts.length]).toEqual([
      [expect.stringMatching(missing)],
      4835.25,
      charts,
    ]);
  });
});

describe("the decision sheet", () => {
  const PARTS = [
    ["River gauge"],
    ["Subsystem", "Module", "Vendor", "MTBF (years)", "Price (€)"],
    ["Logger", "L-1", "Acme", 20, 100],
    ["Logger", "L-2", "Brill", 200, 300],
    ["Modem", "M-1", "Cato", 50, 100],
    ["Modem", "M-2", "Dyno", 800, 250],
  ];

  test("stands alone on its first page", async () => {
    const { result, host } = await solved({ budget: "420", missionTime: "1y" }, PARTS);
    const [title, date, question, answer] = result.values("A1:A4").flat();
    expect([title, date]).toEqual(["River gauge", expect.stringContaining(String(new Date().getFullYear()))]);
    expect(`${question} ${answer}`).toMatch(
      /within a budget of €420\? The parts below cost €400,? and have a 2\.5% chance of failure in 1 year/,
    );
    expect([result.numberFormat(6, 1), rowOf(result, "System MTBF (h)")[1]]).toEqual(['"€"#,##0', 40 * 8760]);
    expect(blockOf(result, "Parts to buy").map((row) => row[5])).toEqual([200, 50]);
    expect(blockOf(result, "More about the parts").map((row) => row.slice(1, 3))).toEqual([
      ["L-2", "Brill"],
      ["M-1", "Cato"],
    ]);
    expect(result.values().flat().join()).toMatch(/least extra budget that helps is €130: a budget of €550 buys/);
    const [curve, risks] = host.state.charts;
    expect([curve.yAxis, result.values(areaName(risks.series[0].x)).flat()]).toMatchObject([
      { title: "Chance of failure", minimum: 0, maximum: 0.08 },
      ["Logger", "Modem"],
    ]);
    expect(host.state.pages.get(result.id).breaks[0]).toBeLessThan(60);
  });

  test("has its summary at the top, and its charts, with thousands of subsystems", async () => {
    const rows = Array.from({ length: 3000 }, (_, s) => [
      `S${s >> 1}`,
      `m${s}`,
      1 - 1e-5 / (1 + (s % 2) * (1 + (s % 7))),
      1 + (s % 2) * (1 + (s % 5)),
    ]);
    const { host, state, result } = await solved({ budget: "2500", trials: "1" }, [HEADER, ...rows]);
    expect(state().study.result.warnings).toEqual([]);
    expect([result.values("B7")[0][0], state().written.missing]).toEqual([state().study.result.cost, []]);
    expect(host.state.charts).toHaveLength(3);
  });
});

test("the answer does not wait for the last result's sheet to be read", async () => {
  const { controller, state, result } = await solved();
  // This has the new sheet searched for a diagram, which is done once.
  await controller.refresh("focus");
  const looks = jest.spyOn(result, "cell");
  let looksBeforeAnswer;
  controller.store.subscribe(() => {
    if (state().answers === 2) looksBeforeAnswer ??= looks.mock.calls.length;
  });
  await controller.solve();
  // Finding the sheet's used range takes a few.
  expect(looksBeforeAnswer).toBeLessThan(result.values().flat().length);
  expect(state().written).toMatchObject({ outcome: "updated" });
});

test("the badge follows a warning that comes or goes after the solve", async () => {
  const { controller, state, sheet } = await solved();
  const badgeWith = async (note) => {
    sheet.fill(
      "E1",
      PUMP_SKID.map((_, row) => [note && (row === 0 ? note : 2 + (row % 3))]),
    );
    await controller.refresh("focus");
    return paneVerdictOf(state().solved, state());
  };
  expect(await badgeWith("Score")).toMatchObject({
    isClean: false,
    hasChecks: true,
    text: expect.not.stringContaining("Out of"),
  });
  expect(await badgeWith("")).toMatchObject({ text: "Proven optimal", isClean: true });

  const late = { ...state(), warnings: [{ cell: "A1", message: "Look." }] };
  expect(paneVerdictOf(state().solved, late).text).toBe("Proven optimal, 1 warning");
});

test("a hidden row of the diagram counts, and the user is told", async () => {
  const { controller, state, sheet } = await solved();
  sheet.fill("G20", [
    ["Group", "Needs", "Members"],
    ["Pair", "any", `${PUMP_SKID[1][0]}, ${PUMP_SKID.at(-1)[0]}`],
  ]);
  sheet.hiddenRows.add(20);
  await controller.choose({ diagram: { text: "Sheet1!G20:I21", grows: false } });
  expect(state().tableSummary.catalog.diagram).toBeDefined();
  expect(state().warnings).toMatchObject([{ cell: "Sheet1!G20", message: expect.stringContaining("hidden") }]);
});

test("the refusal of a faulty table goes once the table is mended", async () => {
  const { controller, state, sheet } = await solved();
  sheet.fill("D3", [["TBD"]]);
  await controller.solve();
  await controller.refresh("focus");
  expect(state().problems).toMatchObject([{ message: expect.stringContaining("The table has problems") }]);
  sheet.fill("D3", [[PUMP_SKID[2][3]]]);
  await controller.refresh("focus");
  expect(state()).toMatchObject({ problems: [], isStudyStale: false });
});

test("a change of all the prices is on the sheet, and a colleague sees it, until the figures are called real", async () => {
  const rows = (extra) =>
    Array.from({ length: 60 }, (_, at) => [`Unit ${at >> 1}`, `M${at}`, 0.99 + at / 1e4, 10 + at + extra]);
  const { controller, sheet, result } = await solved({ budget: "5000", trials: "1" }, [HEADER, ...rows(0)]);
  sheet.fill("A2", rows(1));
  await controller.solve();
  expect(rowOf(result, "Over 50 cells at once")).toBeDefined();
  expect((await openPane()).state().whatIfs).toMatchObject([{ label: "Over 50 cells at once" }]);
  await controller.acceptWhatIfs();
  expect(rowOf(result, "Over 50 cells at once")).toBeUndefined();
});

test("a diagram is found on a sheet that held a result before", async () => {
  const { controller, state, book, result } = await solved();
  book.activate(result);
  await controller.refresh("focus");
  result.fill(
    "A1",
    result.values().map((row) => row.map(() => "")),
  );
  result.fill("A1", [["Notes"]]);
  result.fill("A30", [
    ["Group", "Needs", "Members"],
    ["Pair", "any", `${PUMP_SKID[1][0]}, ${PUMP_SKID.at(-1)[0]}`],
  ]);
  await controller.refresh("focus");
  expect(state().warnings).toMatchObject([{ message: expect.stringContaining("diagram") }]);
});

test("a slow curve fills in the pane after the sheet is written, and costs no further write", async () => {
  const { cells, options } = plantOf({ subsystems: 60, limits: 3, rules: 2, maxUnits: 3 });
  const { book, host } = await openExcel((own) => own.book.active().fill("A1", cells));
  const { controller, state, setFields } = await openPane();
  setFields({ budget: String(options.budget), maxUnits: "3", effort: "0.2" });
  controller.edit({ limits: new Map(Object.entries(options.limit).map(([name, cap]) => [name, String(cap)])) });
  await controller.solve();
  const [written, trips] = [blockOf(book.named("AS2SWAP result"), "Cost curve").length, host.traffic.trips];
  const isFuller = () => state().study.curve.points.length > written;
  await new Promise((resolve) => (isFuller() ? resolve() : controller.store.subscribe(() => isFuller() && resolve())));
  expect([host.traffic.trips, state().busy]).toEqual([trips, undefined]);
}, 60_000);

describe("a guess about the table", () => {
  const GUESSED = [
    ["Type", "Model", "Reliability", "Cost"],
    ["Fan", "F-1", 0.9, 1],
    ["Fan", "F-2", 0.99, 2],
    ["Belt", "B-1", 0.9, 1],
  ];

  test("blocks no solve, and is confirmed once, for as long as the structure stays the same", async () => {
    const { controller, state, sheet, result } = await solved({ budget: "3" }, GUESSED);
    const warned = () => [
      state().study.result.warnings.length,
      result
        .values()
        .flat()
        .filter((cell) => /^Warning/.test(cell)).length,
    ];
    expect(warned()).toEqual([1, 1]);
    await controller.confirm("answer");
    expect(warned()).toEqual([0, 0]);

    sheet.fill("A5", [["Belt", "B-2", 0.95, 2]]);
    const again = await openPane();
    expect(again.state().tableSummary).toMatchObject({ warnings: [], catalog: { modules: 4 } });
    sheet.fill("A5", [["Pulley"]]);
    await again.controller.refresh("focus");
    expect(again.state().tableSummary.warnings).toMatchObject([{ isAssumption: true }]);
  });

  test("can be confirmed before any solve, or turned into the other reading", async () => {
    await openExcel((host) => host.book.active().fill("A1", GUESSED));
    const first = await openPane();
    await first.controller.answer(first.state().tableSummary.warnings[0].answers[1]);
    expect(first.state().tableSummary).toMatchObject({ warnings: [], catalog: { subsystems: { length: 3 } } });
    await (await openPane()).controller.confirm("table");
    expect((await openPane()).state().tableSummary.warnings).toEqual([]);
  });

  test("goes with a tidy copy", async () => {
    const { controller, book } = await solved({ budget: "3" }, GUESSED);
    await controller.writeTidyCopy();
    expect(book.named("Tidy copy").values()).toEqual([HEADER, ...GUESSED.slice(1)]);
  });
});

test("the subsystems are listed with their figures before there is a mission time", async () => {
  await openExcel((host) =>
    host.book.active().fill("A1", [
      ["Subsystem", "Module", "MTBF (years)", "Cost ($)"],
      ["Fan", "F-1", 10, 5],
    ]),
  );
  expect((await openPane()).state().tableSummary.listing).toMatchObject([
    { name: "Fan", modules: [{ name: "F-1", cell: "Sheet1!B2", figures: "MTBF 87,600 h, cost $5" }] },
  ]);
});

test("an empty table is offered, and takes in the rows that are typed under its header", async () => {
  const { book } = await openExcel(() => undefined);
  const { controller, state } = await openPane();
  await controller.insertEmptyTable();
  book.named("Parts").fill("A2", PUMP_SKID.slice(1));
  await controller.refresh("focus");
  expect(state().tableSummary.catalog.modules).toBe(11);
});

describe("a money field", () => {
  test.each([
    ["$40k", "$40k"],
    ["40,000", "40,000"],
    ["F1", "40,000"],
  ])("takes %s as the cost of a failure, and keeps it in the workbook", async (text, label) => {
    const { sheet } = await openExcel();
    sheet.fill("F1", [[40_000]]);
    const { controller, state, setFields } = await openPane();
    await controller.setQuestion("life cycle");
    setFields({ measure: "reliability", failureCost: text });
    await controller.solve();
    await controller.keepScenario("Kept");
    expect([state().study.result.settings.failureCost, state().study.result.cost]).toEqual([40_000, 3585.75]);
    expect(describeScenario(state().scenarios[0])).toContain(`Cost of a failure ${label}: costs 3,585.75`);
    const reopened = (await openPane()).state();
    expect([reopened.form.question, reopened.lastRun.isCurrent]).toEqual(["life cycle", true]);
  });
});
