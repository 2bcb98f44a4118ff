import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRecord, toRecord } from "../../src/workbook/record";
import { toJson } from "../../src/workbook/stored-json";
import { parseArea } from "../../src/model/text/address";
import { insertRows, openExcel, openPane, PUMP_SKID, rowOf } from "../support/office";
import { exampleCells, typed } from "../support/run";

/** What is left of an earlier format's text once it has been put into cells and read again. */
function throughFormat4(text) {
  const { cells } = toRecord(openRecord([], text).stored);
  return JSON.parse(toJson(openRecord(cells).stored));
}

async function sharedWorkbook(selection = "A3:D14") {
  const excel = await openExcel(
    ({ book }) => (book.active().fill("A1", [["Cap", 5000], [], ...PUMP_SKID]), book.select(selection)),
  );
  const pane = await openPane();
  pane.setFields({ budget: "B1", seed: "7" });
  await pane.controller.solve();
  return { ...excel, ...pane, insert: (at, count) => insertRows(excel.host, excel.sheet, at, count) };
}

test("a colleague finds the ranges and options after rows were inserted and the sheet renamed, and gets the same answer", async () => {
  const { book, sheet, insert } = await sharedWorkbook();
  const first = book.active().values();
  insert(0, 2);
  insert(8, 1);
  sheet.name = "Bob's parts";
  book.active().name = "Rev A";
  const { controller, state } = await openPane();
  expect(state().form).toMatchObject({
    table: { text: "'Bob''s parts'!A5:D17" },
    fields: { budget: "'Bob''s parts'!B3", seed: "7" },
  });
  expect(state().lastRun).toEqual({ sheetName: "Rev A", isCurrent: true });
  await controller.solve();
  const withoutAddresses = (rows) => rows.slice(1).filter(([label]) => label !== "Table" && label !== "Budget cell");
  expect(withoutAddresses(book.active().values())).toEqual(withoutAddresses(first));
});

test.each([
  ["a price", "D5", 1851],
  ["a reliability", "C5", 0.9751],
  ["a name", "B5", "P-201"],
  ["the budget's cell", "B1", 5001],
  ["a cell to nonsense", "D5", "TBD"],
])("changing %s is noticed, in the open pane and in a new one", async (_, cell, value) => {
  const { sheet, controller, state } = await sharedWorkbook();
  await controller.refresh("focus");
  expect(state().isStudyStale).toBe(false);
  sheet.fill(cell, [[value]]);
  await controller.refresh("focus");
  expect(state().isStudyStale).toBe(true);
  expect((await openPane()).state().lastRun.isCurrent).toBe(false);
});

test.each(["A3:D14", "B5", "A:D"])(
  "an open pane takes in a module inserted after a solve (selected %s)",
  async (selection) => {
    const { sheet, book, controller, insert } = await sharedWorkbook(selection);
    insert(5, 1);
    sheet.fill("A6", [["Pump", "P-250", 0.999, 1900]]);
    await controller.solve();
    expect([rowOf(book.active(), "Pump")[1], rowOf(book.active(), "Sensor")[1]]).toEqual(["P-250", "S-B"]);
  },
);

test("a table whose rows were deleted is not replaced by whatever moved into its place", async () => {
  const { sheet, insert } = await sharedWorkbook();
  insert(2, -12);
  sheet.fill("A3", PUMP_SKID.slice(0, 3));
  const { state } = await openPane();
  expect(state()).toMatchObject({
    form: { table: { text: "#REF!" } },
    problems: [{ message: expect.stringMatching(/deleted/) }],
  });
  expect(state().lastRun.isCurrent).toBe(false);
});

test("a colleague in another locale sees the same numbers in their own spelling", async () => {
  const { host, controller, setFields } = await sharedWorkbook();
  setFields({ budget: "4,835.25" });
  await controller.solve();
  host.state.decimalSeparator = ",";
  const { state, controller: theirs } = await openPane();
  expect(state()).toMatchObject({ form: { fields: { budget: "4835,25" } }, lastRun: { isCurrent: true } });
  await theirs.solve();
  expect(state().written.outcome).toBe("updated");
});

test.each([
  ["not JSON", "{oops", /damaged/],
  ["not text", { format: 1 }, /damaged/],
  ["a bad option", '{"format":1,"references":{},"options":{"rho":7},"skipHidden":false,"runs":[]}', /damaged/],
  ["a bad run", '{"format":1,"references":{},"options":{},"skipHidden":false,"runs":[null]}', /damaged/],
  ["a newer format", '{"format":5,"anything":true}', /newer version/],
])("settings that are %s give a message and are left untouched", async (_, value, message) => {
  const { host, book } = await openExcel();
  host.state.settings.set("as2swap", value);
  const { controller, state, setFields } = await openPane();
  setFields({ budget: "5000" });
  await controller.solve();
  expect(state().storageNotice).toMatch(message);
  expect(rowOf(book.active(), "Total cost")[1]).toBe(4835.25);
  expect([[...host.state.settings.values()], host.state.names.size, book.sheets().length]).toEqual([[value], 0, 2]);
});

// This sample was saved by release 1.0.0. It must open, whole and up to date, in every later one: never edit it.
describe("format 1", () => {
  const saved = readFileSync(join(__dirname, "..", "fixtures", "stored-format-1.json"), "utf8").trim();

  test("decodes with nothing lost", () => {
    const { references, options, skipHidden, runs } = JSON.parse(saved);
    expect(throughFormat4(saved)).toMatchObject({
      setups: [{ references, options, skipHidden }],
      runs,
    });
  });

  test("opens with its form restored and its result still current", async () => {
    const { host, sheet, book } = await openExcel((excel) =>
      excel.book.active().fill("A1", [["Budget", 6000], [], ...typed(exampleCells("gauge-station"))]),
    );
    book.add("AS2SWAP result");
    host.state.settings.set("as2swap", saved);
    for (const [id, address] of [
      ["table", "A1:G13"],
      ["budget", "B1"],
      ["design", "K1:K5"],
    ])
      host.state.bindings.set(`as2swap.${id}`, { sheetId: sheet.id, area: parseArea(address) });
    const { controller, state } = await openPane();
    expect(state().form).toMatchObject({
      table: { text: "Sheet1!A1:G13", grows: true },
      design: "Sheet1!K1:K5",
      question: "target",
      fields: { target: "0.98", missionTime: "8760", seed: "7" },
    });
    expect([[...state().form.limits], [...state().form.columns]]).toEqual([
      [["Weight (kg)", "20"]],
      [["Cost", "cost"]],
    ]);
    expect(state().lastRun).toEqual({ sheetName: "AS2SWAP result", isCurrent: true });
    await controller.solve();
    expect([book.named("AS2SWAP result").values(), state().written.name]).toEqual([[], "AS2SWAP result 2"]);
  });

  test("keeps a target that a labelled budget capped up to date", async () => {
    const { host, sheet, book } = await openExcel((excel) =>
      excel.book.active().fill("A1", [["Budget", 6000], [], ...typed(exampleCells("gauge-station"))]),
    );
    book.add("AS2SWAP result");
    const { references, ...rest } = JSON.parse(saved);
    host.state.settings.set("as2swap", JSON.stringify({ ...rest, references: { table: references.table } }));
    host.state.bindings.set("as2swap.table", { sheetId: sheet.id, area: parseArea("A1:G13") });
    expect((await openPane()).state()).toMatchObject({
      form: { fields: { budget: "6000" } },
      lastRun: { isCurrent: true },
    });
  });
});

// Never edit these samples either.
test.each([2, 3])("format %i decodes with nothing lost", (format) => {
  const saved = readFileSync(join(__dirname, "..", "fixtures", `stored-format-${format}.json`), "utf8");
  expect(throughFormat4(saved)).toEqual({ ...JSON.parse(saved), format: undefined });
});

describe.each([
  ["c118705", "Lathe K"],
  ["9ee1084", "P-100"],
])("a workbook that %s solved and sealed", (release, firstModule) => {
  const open = () =>
    openExcel(({ book, state }) => {
      const saved = JSON.parse(readFileSync(join(__dirname, "..", "fixtures", `workbook-${release}.json`), "utf8"));
      saved.sheets.forEach(({ name, rows, styles }, at) =>
        Object.assign(book.sheets()[at] ?? book.add(name), { rows: rows.map((row) => row ?? []), styles }),
      );
      state.settings.set("as2swap", saved.setting);
      for (const [id, place] of saved.bindings) state.bindings.set(id, place);
      state.charts.push(...saved.charts);
    });

  // c118705 numbered the modules that now have names.
  test("is up to date, and its sheet is updated in place", async () => {
    await open();
    const { controller, state } = await openPane();
    expect([state().lastRun.isCurrent, state().tableSummary.listing[0].modules[0].name]).toEqual([true, firstModule]);
    await controller.solve();
    expect(state().written).toMatchObject({ outcome: "updated", missing: [] });
  });

  test("is still up to date after rows are inserted above its table", async () => {
    const { host, sheet } = await open();
    insertRows(host, sheet, 0, 2);
    expect((await openPane()).state()).toMatchObject({ lastRun: { isCurrent: true } });
  });

  test("is not up to date once its sheet has been edited", async () => {
    const { book } = await open();
    book.named("AS2SWAP result").fill("B7", [[1]]);
    expect((await openPane()).state().lastRun).toMatchObject({ isCurrent: false, isSealBroken: true });
  });

  test("is still known to be edited after a Solve that was cancelled", async () => {
    const { book } = await open();
    book.named("AS2SWAP result").fill("B7", [[1]]);
    const { controller, state } = await openPane();
    controller.store.subscribe(() => state().busy && controller.cancel());
    await controller.solve();
    expect(state()).toMatchObject({ study: undefined, lastRun: { isCurrent: false, isSealBroken: true } });
  });
});
