import type { CellData } from "./book";

const LONGEST_TEXT = 32_767;
const DAY_MS = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);

const serialOf = (year: number, month: number, day: number): number =>
  (Date.UTC(year, month - 1, day) - EPOCH) / DAY_MS;

/** What Excel makes of a value written to a cell, as if it had been typed in an en-US workbook. */
export function asTyped(
  value: string | number | boolean,
  numberFormat: string,
): CellData & { readonly format?: string } {
  if (typeof value !== "string") return { value };
  if (value.length > LONGEST_TEXT) throw new RangeError("A cell holds at most 32,767 characters.");
  if (numberFormat === "@" || value === "") return { value };
  if (value.startsWith("'")) return { value: value.slice(1) };
  const number = /^\s*[+-]?\$?(\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?(%?)\s*$/i.exec(value);
  if (number) return { value: Number(value.replace(/[$,%]/g, "")) / (number[3] ? 100 : 1) };
  if (/^[=+\-@]./.test(value))
    return { value: "#NAME?", type: "Error", formula: value.startsWith("=") ? value : `=${value}` };
  if (/^(true|false)$/i.test(value)) return { value: value.toLowerCase() === "true" };
  if (/^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!)$/.test(value)) return { value, type: "Error" };
  const date = /^(\d{1,4})[-/](\d{1,2})(?:[-/](\d{1,4}))?$/.exec(value)?.slice(1).map(Number);
  if (!date) return { value };
  const [a, b, c] = date;
  return { value: a > 31 ? serialOf(a, b, c || 1) : serialOf(c > 99 ? c : 2000 + (c || 26), a, b), format: "m/d/yyyy" };
}

/** What a cell shows. Of number formats, only those that change what a label reads as are modelled. */
export function displayed(cell: CellData | undefined, numberFormat: string): string {
  const value = cell?.value ?? "";
  if (typeof value !== "number") return typeof value === "boolean" ? String(value).toUpperCase() : value;
  if (/^0+$/.test(numberFormat)) return String(Math.round(value)).padStart(numberFormat.length, "0");
  return numberFormat.includes("yy")
    ? new Date(EPOCH + value * DAY_MS).toLocaleDateString("en-US", { timeZone: "UTC" })
    : String(value);
}
