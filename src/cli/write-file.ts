import { existsSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { messageOf, refuse } from "../model/problem";
import { shorten } from "../model/text";
import { type Block, numberFormatOf, type ReportCell, type Row, rowsOf, textOf } from "../report/cells";
import { LONGEST_CELL_TEXT } from "../report/spill";

/** Called before the work starts, so that none is wasted. */
export function checkOutputPath(path: string): void {
  if (![".csv", ".xlsx"].includes(extname(path).toLowerCase()))
    refuse(null, `--out needs a name that ends in .xlsx or .csv, not ${path}.`);
  if (existsSync(path)) refuse(null, `${path} already exists and is never overwritten. Give --out a new name.`);
}

export async function writeBlocks(path: string, blocks: readonly Block[]): Promise<void> {
  const rows = blocks.flatMap((block, index): Row[] => [
    ...(index > 0 ? [[], [block.title]] : []),
    ...rowsOf(block),
    ...(block.note ? [[block.note]] : []),
  ]);
  const content = extname(path).toLowerCase() === ".csv" ? toCsv(rows) : await toXlsx(rows);
  try {
    writeFileSync(path, content, { flag: "wx" });
  } catch (error) {
    refuse(null, `${path} cannot be written: ${messageOf(error)}.`);
  }
}

/** Text that a spreadsheet would run as a formula, or turn into another number, a date or a boolean. */
const WOULD_CHANGE =
  /^[=+\-@\t\r']|^(true|false)$|^(?![1-9]\d{0,10}$|0$)[($€£]?[\d.][\d\s.,:/%e+)-]*$|^\d+[-/ ][a-z]{3}$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ ]?\d+$/i;

function csvField(cell: ReportCell): string {
  if (typeof cell !== "string") return String(cell.value);
  const text = WOULD_CHANGE.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

/** The byte-order mark makes Excel read the file as UTF-8. */
export function toCsv(rows: readonly Row[]): string {
  return `\ufeff${rows.map((row) => row.map(csvField).join(",")).join("\r\n")}\r\n`;
}

async function toXlsx(rows: readonly Row[]): Promise<Buffer> {
  const { utils, write } = await import("@e965/xlsx");
  const cellOf = (cell: ReportCell): object | null =>
    typeof cell !== "string"
      ? { t: "n", v: cell.value, z: numberFormatOf(cell) }
      : cell
        ? { t: "s", v: shorten(cell, LONGEST_CELL_TEXT) }
        : null;
  const sheet = utils.aoa_to_sheet(
    rows.map((row) => row.map(cellOf)),
    { dense: true },
  );
  const widths: number[] = [];
  for (const row of rows)
    if (row.length > 1)
      row.forEach(
        (cell, column) => (widths[column] = Math.max(widths[column] ?? 10, Math.min(40, textOf(cell).length + 2))),
      );
  sheet["!cols"] = widths.map((wch) => ({ wch }));
  return write(utils.book_new(sheet, "AS2SWAP result"), {
    type: "buffer",
    bookType: "xlsx",
    compression: true,
  }) as Buffer;
}
