// The workbook that --out writes: the answer's sheet, the cells that it was solved from, and the record of its inputs.
import { basename, parse } from "node:path";
import type { ValuesSheet } from "../files/sheet-data";
import { toXlsx } from "../files/write-xlsx";
import { isSolved } from "../model/design/result";
import { MONEY_NAMES, type Options } from "../model/options/specs";
import { type Area, intersect, splitAddress } from "../model/text/address";
import { NO_MONEY_UNIT } from "../model/text/currency";
import { VERSION } from "../model/version";
import { summariseResult } from "../report/result-summary";
import { blocksSheet } from "../report/sheet/blocks-sheet";
import { decisionSheet } from "../report/sheet/decision";
import type { SheetPlan } from "../report/sheet/plan";
import type { CellRange } from "../table/grid";
import { recordOfSolve } from "../workbook/carried-problem";
import type { WrittenResult } from "../workbook/changes";
import { addressOf, areaIn, type References } from "../workbook/references";
import { sealOfPlan } from "../workbook/seal";
import type { Setup } from "../workbook/stored-format";
import type { CommandInputs } from "./inputs";
import { STANDARD_INPUT } from "./inputs/input-file";
import type { Answered } from "./output";
import { optionsOf } from "./questions";

/** Each range is copied to a sheet of its own, at the address that it had. */
const COPIES = [
  { role: "table", sheetName: "Table" },
  { role: "costs", sheetName: "Costs" },
  { role: "diagram", sheetName: "Diagram" },
] as const;

export function workbookOf(answered: Answered): Uint8Array {
  const { inputs } = answered;
  const { plan, result } = answerSheetOf(answered);
  const copies = COPIES.flatMap(({ role, sheetName }): ValuesSheet[] => {
    const range = inputs.source[role];
    return range ? [{ ...range, name: sheetName, hiddenRows: range.skipRows }] : [];
  });
  // The workbook's other tables are not copied, so their inputs stay behind too.
  const earlier = { ...inputs.stored, setups: [] };
  const record = recordOfSolve(setupOfCopies(inputs), inputs.source.table, result, earlier);
  const recordSheet = { name: record.sheetName, cells: record.cells, isHidden: true, keepsTypes: true };
  return toXlsx([plan, ...copies, recordSheet], record.names);
}

/** The decision sheet of a design, or else the blocks that the terminal showed. */
function answerSheetOf(answered: Answered): { plan: SheetPlan; result?: WrittenResult } {
  const { path, inputs, reading, answer, study, blocks } = answered;
  const name = systemNameOf(path);
  const { resultContext } = study;
  if (!resultContext || !("settings" in answer) || !isSolved(answer)) {
    return { plan: blocksSheet(name, blocks, reading.read.catalog?.money ?? NO_MONEY_UNIT) };
  }

  const whole = { ...study, resultContext, result: answer };
  const { whatIfs, options } = inputs;
  const plan = decisionSheet(whole, answer, { name, date: new Date(), inputs: [["Table", basename(path)]], whatIfs });
  const fingerprint = reading.tableSummary().catalog?.fingerprint ?? "";
  const digest = { ...summariseResult(whole, answer, fingerprint, options), whatIfs };
  const sheet = { id: plan.name, name: plan.name, seal: sealOfPlan(plan) };
  return { plan, result: { sheet, digest, version: VERSION } };
}

/** "Pump skid" for pump-skid.csv. */
function systemNameOf(path: string): string {
  if (path === STANDARD_INPUT) return "System";
  const words = parse(path).name.replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The inputs, pointing at the copies. An amount whose cell is not copied is kept as a number. */
function setupOfCopies(inputs: CommandInputs): Setup {
  const { setup, source, isWholeSheet } = inputs;
  const references: References = {};
  for (const { role, sheetName } of COPIES) {
    const range = source[role];
    if (!range) continue;
    const grows = setup.references[role]?.grows === true || (role === "table" && isWholeSheet);
    references[role] = { text: addressOf({ sheetName, area: areaOfRange(range) }), grows };
  }

  const options: { -readonly [Name in keyof Options]: Options[Name] } = { ...setup.options };
  for (const name of MONEY_NAMES) {
    const cell = setup.references[name]?.text;
    if (cell === undefined) continue;
    const area = areaWithinTable(cell, inputs);
    if (area) references[name] = { text: addressOf({ sheetName: COPIES[0].sheetName, area }), grows: false };
    else options[name] = inputs.options[name];
  }
  return {
    ...setup,
    references,
    bindings: {},
    options: onlyOptionsOfSolve(options),
    sheet: undefined,
    digest: undefined,
  };
}

function areaOfRange({ cells, origin }: CellRange): Area {
  const { row = 0, column = 0 } = areaIn(origin ?? "A1") ?? {};
  const columns = cells.reduce((widest, values) => Math.max(widest, values.length), 1);
  return { row, column, rows: Math.max(cells.length, 1), columns };
}

function areaWithinTable(address: string, { setup, source }: CommandInputs): Area | undefined {
  const area = areaIn(address);
  const isOnTablesSheet = splitAddress(address).sheet === splitAddress(setup.references.table?.text ?? "").sheet;
  return area && isOnTablesSheet ? intersect(area, areaOfRange(source.table)) : undefined;
}

/** The number of a curve's points, say, is no part of the problem. */
function onlyOptionsOfSolve(options: Options): Options {
  const names: readonly string[] = optionsOf("solve");
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
}
