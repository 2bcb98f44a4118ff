// The page's workbook without a browser: files in, the pane's controller on it, marks, and files out.
import * as XLSX from "@e965/xlsx";
import { changeCell } from "../../src/page/change-cell";
import { marksOf } from "../../src/page/marks";
import { areaName } from "../../src/model/text/address";
import { Book } from "../../src/spreadsheet/book";
import { BookWorkbook } from "../../src/spreadsheet/book-workbook";
import { readFiles } from "../../src/spreadsheet/files/read-files";
import { writeBook } from "../../src/spreadsheet/files/write-book";
import { referencesIn } from "../../src/spreadsheet/formula-text";
import { isOutdated, unwrapped, wrapped } from "../../src/spreadsheet/saved-values";
import { sheetOfCells, withValues } from "../../src/spreadsheet/sheet";
import { Controller } from "../../src/taskpane/controller";
import { JobClient } from "../../src/worker/client";
import { createRunner } from "../../src/worker/runner";
import { csvOf, workbookOf } from "../support/page";
import { HEADER } from "../support/run";

async function open(name, bytes) {
  const opening = await readFiles([{ name, bytes: new Uint8Array(bytes) }]);
  const book = new Book(opening);
  const workbook = new BookWorkbook(book, opening.name, opening.opened);
  const controller = new Controller(workbook, new JobClient(async (receive) => ({ send: createRunner(receive) })));
  await workbook.select(`'${opening.sheets[0].name}'!A1`);
  await controller.start();
  const marks = () => marksOf(controller.store.get(), book).map(({ kind, area }) => `${kind} ${areaName(area)}`);
  const save = () => writeBook(book, book.get().sheets, workbook.record());
  return { opening, book, workbook, controller, marks, save };
}

test("the chosen rows are marked until the answer is out of date, and a bad cell is marked", async () => {
  const session = await open("skid.csv", csvOf("pump-skid"));
  await session.controller.solveWith({ budget: 5000 });
  expect(session.marks()).toEqual(["chosen A4:D4", "chosen A6:D6", "chosen A8:D8", "chosen A12:D12"]);
  await changeCell(session, "D3", "1700");
  expect(session.marks()).toEqual(["changed D3"]);
  await changeCell(session, "C5", "abc");
  expect(session.marks()).toContain("problem C5");
  await expect(changeCell(session, "C5:C6", "1")).rejects.toThrow("is not one cell");
});

test("beside a list with no prices, the priced table is taken, and both are offered", async () => {
  const log = [
    ["Component", "MTBF (h)"],
    ["Fan", 40000],
    ["Pump", 25000],
  ];
  const sheets = { Log: log, Parts: [HEADER, ["Fan", "F1", 0.9, 10]] };
  const { opening } = await open("plant.xlsx", workbookOf(sheets));
  const [logId, partsId] = opening.sheets.map(({ id }) => id);
  expect(opening).toMatchObject({ soleTable: partsId, tableSheets: [logId, partsId] });

  const files = Object.entries(sheets).map(([name, rows]) => ({
    name: `${name}.csv`,
    bytes: new TextEncoder().encode(rows.join("\n")),
  }));
  expect((await readFiles(files)).name).toBe("Parts");
});

test("a report keeps its looks through a download, unless a cell of it was changed", async () => {
  const author = await open("skid.csv", csvOf("pump-skid"));
  await author.controller.solveWith({ budget: 5000 });
  const { bytes } = author.save();
  const reportIn = ({ book }) => book.sheetNamed("AS2SWAP result");
  const colleague = await open("decision.xlsx", bytes);
  expect(reportIn(colleague).presentation).toEqual(JSON.parse(JSON.stringify(reportIn(author).presentation)));
  await colleague.controller.solve();
  expect(colleague.controller.store.get().written.outcome).toBe("updated");

  const edited = XLSX.read(bytes);
  edited.Sheets["AS2SWAP result"].A2.v = "Approved";
  const boss = await open("decision.xlsx", XLSX.write(edited, { type: "buffer" }));
  await boss.controller.solve();
  expect([reportIn(boss).cells[1][0], boss.controller.store.get().written.outcome]).toEqual(["Approved", "edited"]);
});

test("a formula that uses another workbook is downloaded as its value, with a warning", async () => {
  const linked = { t: "n", v: 10, f: "[1]Prices!B2" };
  const { save } = await open("a.xlsx", workbookOf({ Parts: [HEADER, ["Fan", "F1", 0.9, linked]] }));
  const { bytes, warnings } = save();
  const { v, f } = XLSX.read(bytes).Sheets.Parts.D2;
  expect([v, f]).toEqual([10, undefined]);
  expect(warnings).toEqual([expect.stringContaining("only the value of Parts!D2")]);
});

test.each([
  ["SUM(A1:B2)*'My rates'!$C$1", ["A1:B2", "'My rates'!$C$1"]],
  ['LOG10(A1)&"B2"', ["A1"]],
  ["VLOOKUP(A2,Rates!A:C,3,0)", ["A2", "Rates!A:C"]],
])("the references of =%s", (formula, references) => {
  expect(referencesIn(formula)).toEqual(references);
});

test.each([
  ['VENDOR.PRICE(A1,"a, ""b""")*Rate', { A1: true, B1: true, C1: false }],
  ['VENDOR.PRICE(INDIRECT("C1"))', { A1: true, B1: true, C1: true }],
])("a kept value of =%s is outdated by its inputs, and gives its formula back", (formula, outdates) => {
  const sheet = sheetOfCells("Parts", [[1, 2, 3, 30]]);
  const book = new Book({ sheets: [sheet], names: [{ name: "Rate", formula: "Parts!$B$1" }] });
  const source = { row: 0, column: 3, formula };
  const kept = { ...source, formula: wrapped(book, sheet, source, 30) };
  expect([unwrapped(kept).formula, isOutdated(book, sheet, kept)]).toEqual([formula, false]);
  const isOutdatedBy = (column) => {
    const edited = withValues(sheet, { row: 0, column }, [[9]]);
    book.replace(edited);
    return isOutdated(book, edited, kept);
  };
  expect({ A1: isOutdatedBy(0), B1: isOutdatedBy(1), C1: isOutdatedBy(2) }).toEqual(outdates);
});
