// Finds the rows or columns of a table by the texts that they hold.
import type { Cells } from "../table/grid";
import { comparableText, isRowPlace, rowPlace, type TableLines } from "./table-lines";

const CHARACTERS_NOTED = 80;
/** A line is searched this far. */
const CELLS_SEARCHED = 60;

/** For each text, the rows that hold it, counted from the table's first. */
type RowsByText = ReadonlyMap<string, readonly number[]>;

/**
 * Every solve looks for each changed cell's row, and going through a large table for each would take seconds. Numbers are
 * slow to turn into text, so they are indexed only where a row has no word to find it by.
 */
const indexes = { withoutNumbers: new WeakMap<Cells, RowsByText>(), withNumbers: new WeakMap<Cells, RowsByText>() };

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
  const candidates = isRowPlace(place) ? rowsWithRarest(lines, texts) : lines.placesLike(place);
  return candidates.filter((candidate) => holdsTexts(lines, candidate, texts));
}

function cutShort(text: string): string {
  return text.slice(0, CHARACTERS_NOTED);
}

function rowsWithRarest({ cells, area }: TableLines, texts: readonly string[]): string[] {
  const words = texts.filter(isWord);
  const needsNumbers = words.length === 0;
  const known = needsNumbers ? indexes.withNumbers : indexes.withoutNumbers;
  const rowsByText = known.get(cells) ?? indexRows(cells, needsNumbers);
  known.set(cells, rowsByText);
  const rowsOfEach = (needsNumbers ? texts : words).map((text) => rowsByText.get(text) ?? []);
  const fewest = rowsOfEach.reduce((some, others) => (others.length < some.length ? others : some));
  return fewest.map((row) => rowPlace(area.row + row));
}

function indexRows(cells: Cells, needsNumbers: boolean): RowsByText {
  const rowsByText = new Map<string, number[]>();
  cells.forEach((values, row) => {
    for (const value of values) {
      if (typeof value === "number" && !needsNumbers) continue;
      const text = cutShort(comparableText(value));
      const rows = rowsByText.get(text);
      if (!rows) rowsByText.set(text, [row]);
      else if (rows.at(-1) !== row) rows.push(row);
    }
  });
  return rowsByText;
}
