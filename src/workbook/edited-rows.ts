// Tells an edited row from one that was inserted, deleted or sorted, between two readings of a table.
import { parseNumberText } from "../model/text/numbers";
import type { Cells } from "../table/grid";
import { comparableText } from "./table-lines";

interface RowTexts {
  readonly index: number;
  readonly texts: readonly string[];
}

/** A row's first cells name its subsystem and its module. */
const NAMING_CELLS = 2;

/** The index that each edited row had and has. Undefined if more than `most` rows were edited at once, or replaced. */
export function editedRows(before: Cells, after: Cells, most: number): [from: number, to: number][] | undefined {
  const { gone, come } = unmatchedRows(before, after);
  // Where few rows have gone, the many new ones are further modules.
  if (come.length > most) return gone.length > most ? undefined : [];
  const hasSameHeight = before.length === after.length;
  // A row with no figure yet is still being typed.
  const free = new Set(gone.filter(({ texts }) => texts.some((text) => parseNumberText(text))));
  const pairs: [number, number][] = [];
  for (const row of come) {
    const inPlace = hasSameHeight ? gone.find(({ index }) => index === row.index) : undefined;
    const earlier = mostAlike(row, free, inPlace);
    if (!earlier) continue;
    free.delete(earlier);
    pairs.push([earlier.index, row.index]);
  }
  return pairs;
}

/** The filled rows that only one of the two readings has. */
function unmatchedRows(before: Cells, after: Cells): { gone: RowTexts[]; come: RowTexts[] } {
  const earlierByText = new Map<string, RowTexts[]>();
  for (const row of rowsUnlike(before, after)) {
    const key = JSON.stringify(row.texts);
    const twins = earlierByText.get(key) ?? [];
    twins.push(row);
    earlierByText.set(key, twins);
  }
  const come: RowTexts[] = [];
  for (const row of rowsUnlike(after, before)) {
    const twin = earlierByText.get(JSON.stringify(row.texts))?.shift();
    if (!twin) come.push(row);
  }
  return { gone: [...earlierByText.values()].flat(), come };
}

/** The filled rows that differ from the other reading's row in the same place. */
function rowsUnlike(cells: Cells, others: Cells): RowTexts[] {
  const rows: RowTexts[] = [];
  cells.forEach((values, index) => {
    if (isSameRow(values, others[index])) return;
    const texts = values.map(comparableText);
    if (texts.some(Boolean)) rows.push({ index, texts });
  });
  return rows;
}

function isSameRow(values: readonly unknown[], others: readonly unknown[] | undefined): boolean {
  return others !== undefined && values.every((value, column) => value === others[column]);
}

/** Whether two rows begin alike, as they do while only their figures change. */
export function haveSameNames(values: readonly unknown[], others: readonly unknown[]): boolean {
  const namesIn = (row: readonly unknown[]): string => JSON.stringify(row.slice(0, NAMING_CELLS).map(comparableText));
  return namesIn(values) === namesIn(others);
}

/**
 * The row that stood in its place. If that had other names, another row is taken which shares more cells with it, and at
 * least half of them.
 */
function mostAlike(
  row: RowTexts,
  candidates: ReadonlySet<RowTexts>,
  inPlace: RowTexts | undefined,
): RowTexts | undefined {
  const sharedWith = ({ texts }: RowTexts): number =>
    row.texts.filter((text, at) => text !== "" && text === texts[at]).length;
  const half = row.texts.filter(Boolean).length / 2;
  let best = inPlace && candidates.has(inPlace) ? inPlace : undefined;
  if (best && haveSameNames(best.texts, row.texts)) return best;
  for (const candidate of candidates) {
    const shared = sharedWith(candidate);
    if (shared >= half && (!best || shared > sharedWith(best))) best = candidate;
  }
  return best;
}
