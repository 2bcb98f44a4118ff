// The file that --out writes. The workbook's code and its library load only when one is asked for.
import { existsSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { toCsv } from "../files/write-csv";
import { messageOf, refuse } from "../model/problem";
import { type ReportBlock, rowsOf, splitOffAdditions } from "../report/block";
import { settingsBlock } from "../report/blocks/settings";
import type { ReportRow } from "../report/cells";
import { PLAIN_HEADER, type TidyRows, tidyRowsOf } from "../table/tidy";
import type { StudyPart } from "../worker/jobs";
import type { KeptReading } from "../worker/readings";
import type { CommandInputs } from "./inputs";
import type { CommandOutput, QuestionName } from "./questions";

/** A question that has been answered, with all that led to its answer. */
export interface Answered {
  readonly kind: QuestionName;
  /** The file that was read. */
  readonly path: string;
  readonly inputs: CommandInputs;
  readonly reading: KeptReading;
  readonly answer: CommandOutput;
  /** Empty unless a decision sheet is to be written. */
  readonly study: StudyPart;
  readonly blocks: readonly ReportBlock[];
}

export function isWorkbookPath(path: string): boolean {
  return extname(path).toLowerCase() === ".xlsx";
}

/** Called before the work starts, so that none is wasted. */
export function checkOutputPath(path: string): void {
  const isCsv = extname(path).toLowerCase() === ".csv";
  if (!isCsv && !isWorkbookPath(path)) refuse(null, `--out needs a name that ends in .xlsx or .csv, not ${path}.`);
  if (existsSync(path)) refuse(null, `${path} already exists and is never overwritten. Give --out a new name.`);
}

export async function writeOutput(path: string, answered: Answered): Promise<void> {
  const tidyRows = answered.kind === "check" ? tidyCopyOf(answered) : undefined;
  const content = tidyRows ? await tidyFile(path, tidyRows) : await answerFile(path, answered);
  try {
    writeFileSync(path, content, { flag: "wx" });
  } catch (error) {
    refuse(null, `${path} cannot be written: ${messageOf(error)}.`);
  }
}

/** A file with no table gets an empty one to start from. A table with problems gets none, and its problems are written. */
function tidyCopyOf({ reading: { read }, inputs }: Answered): TidyRows | undefined {
  if (read.catalog) return tidyRowsOf(read, inputs.options);
  return read.columns.every(({ role }) => !role) ? [PLAIN_HEADER] : undefined;
}

async function tidyFile(path: string, rows: TidyRows): Promise<string | Uint8Array> {
  const { tableSheet } = await import("../report/sheet/table-sheet");
  const plan = tableSheet("Parts", rows);
  if (!isWorkbookPath(path)) return toCsv(plan.rows);
  const { toXlsx } = await import("../files/write-xlsx");
  return toXlsx([plan]);
}

async function answerFile(path: string, answered: Answered): Promise<string | Uint8Array> {
  const { answer } = answered;
  const blocks = "settings" in answer ? [...answered.blocks, settingsBlock(answer)] : answered.blocks;
  if (!isWorkbookPath(path)) return toCsv(csvRowsOf(blocks));
  const { workbookOf } = await import("./output-workbook");
  return workbookOf({ ...answered, blocks });
}

/** What the terminal says under the headline may not move the rows that programs read, so here it comes last. */
function csvRowsOf(blocks: readonly ReportBlock[]): ReportRow[] {
  const { released, additions } = splitOffAdditions(blocks);
  return [...released, ...additions].flatMap(csvRowsOfBlock);
}

/** The first block has no title, so that a program finds its header on the first line. */
function csvRowsOfBlock(block: ReportBlock, index: number): ReportRow[] {
  const title = index > 0 ? [[], [block.title]] : [];
  const note = block.note ? [[block.note]] : [];
  return [...title, ...rowsOf(block), ...note];
}
