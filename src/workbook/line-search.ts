// Finds the rows or columns of a table by the texts that they hold.
import type { Cells } from "../table/grid";
import { shownText } from "../table/grid/value";
import { isRowPlace, rowPlace, type TableLines } from "./table-lines";

const CHARACTERS_NOTED = 80;
/** A line is searched this far. */
const CELLS_SEARCHED = 60;

/** For each text, the rows that hold it, counted from the table's first. Numbers are left out. */
type RowsByText = ReadonlyMap<string, readonly number[]>;

/** Every solve looks for each changed cell's row, and going through a large table for each would take seconds. */
const indexes = new WeakMap<Cells, RowsByText>();

export function isWord(text: string): boolean {
  return /\p{L}/u.test(text) && !/^-?[\d.]+e[+-]\d+$/.test(text);
}

/** The first filled cells of a line, as they are noted and searched for. */
export function notedTexts(lines: TableLines, place: string, most: number): string[] {
  return lines.textsIn(place, most).map(cutShort);
}

export function holdsTexts(lines: TableLines, place: string, texts: readonly string[]): boolean {
  const held = notedTexts(lines, place, CELLS_SEARCHED);
  return texts.every((text) => held.includes(text));
}

/** The lines, of the same kind as `place`, that hold all these texts. */
export function placesHolding(lines: TableLines, place: string, texts: readonly string[]): string[] {
  if (texts.length === 0) return [];
  const words = texts.filter(isWord);
  const candidates = isRowPlace(place) && words.length > 0 ? rowsWithRarest(lines, words) : lines.placesLike(place);
  return candidates.filter((candidate) => holdsTexts(lines, candidate, texts));
}

function cutShort(text: string): string {
  return text.slice(0, CHARACTERS_NOTED);
}

function rowsWithRarest({ cells, area }: TableLines, words: readonly string[]): string[] {
  const rowsByText = indexes.get(cells) ?? indexRows(cells);
  indexes.set(cells, rowsByText);
  const rowsOfEach = words.map((word) => rowsByText.get(word) ?? []);
  const fewest = rowsOfEach.reduce((some, others) => (others.length < some.length ? others : some));
  return fewest.map((row) => rowPlace(area.row + row));
}

function indexRows(cells: Cells): RowsByText {
  const rowsByText = new Map<string, number[]>();
  cells.forEach((values, row) => {
    for (const value of values) {
      if (typeof value === "number") continue;
      const text = cutShort(shownText(value));
      const rows = rowsByText.get(text);
      if (!rows) rowsByText.set(text, [row]);
      else if (rows.at(-1) !== row) rows.push(row);
    }
  });
  return rowsByText;
}
