// Some options point into the table by place: "skip row 7", "the cost is in column E". That holds only for the table that
// it was said of. A landmark notes what stood there, so that the line is found again after rows are inserted or sorted,
// and so that no other line is taken for it.
import type { Options } from "../model/options/specs";
import type { Problem } from "../model/problem";
import { quote, shorten } from "../model/text";
import { type Area, cellName, columnName, joinAddress } from "../model/text/address";
import type { CellRange } from "../table/grid";
import { holdsTexts, isWord, notedTexts, placesHolding } from "./line-search";
import { mapPlaces, placesIn } from "./option-places";
import { areaIn } from "./references";
import { describePlace, indexOfPlace, isPlaceIn, isRowPlace, rowPlace, TableLines } from "./table-lines";

export interface Landmark {
  /** A row's number or a column's letter. */
  readonly place: string;
  /** The first filled cells of that line. */
  readonly cells: readonly string[];
  /** Those of its words that no other line had. They find it after its figures have changed. */
  readonly names: readonly string[];
  /** The table's address, for an option from a format that noted no cells. */
  readonly table?: string;
}

export interface FollowedOptions {
  /** To keep: with each place where its line is now. One whose line has gone is as it was, until the user decides. */
  readonly options: Options;
  /** To solve with: without the places whose lines have gone. */
  readonly usable: Options;
  /** The new place of each one that `options` has changed. */
  readonly moves: ReadonlyMap<string, string>;
  readonly landmarks: readonly Landmark[];
  /** The landmarks that were not found. */
  readonly lost: readonly Landmark[];
}

const CELLS_NOTED = 12;
const HEADER_ROWS = 50;

export function landmarkAt(lines: TableLines, place: string): Landmark {
  const cells = notedTexts(lines, place, CELLS_NOTED);
  const words = cells.filter(isWord);
  // A row's subsystem and module, or a column's header, and no more words than it takes: editing a remark must not lose it.
  const fewest = isRowPlace(place) ? Math.min(2, words.length) : 1;
  for (let count = fewest; count <= words.length; count++) {
    const names = words.slice(0, count);
    if (placesHolding(lines, place, names).length === 1) return { place, cells, names };
  }
  return { place, cells, names: [] };
}

/** Where a landmark's line is now. Undefined if it has gone, or cannot be told from another. */
export function findLandmark(lines: TableLines, landmark: Landmark): string | undefined {
  const { place, cells, names, table } = landmark;
  if (table !== undefined) return findByPosition(lines.area, place, areaIn(table));
  if (cells.length === 0) return lines.textsIn(place, 1).length === 0 ? place : undefined;
  if (holdsTexts(lines, place, cells)) return place;

  const alike = placesHolding(lines, place, cells);
  if (alike.length > 0) return nearestTo(place, alike);
  const namesakes = placesHolding(lines, place, names);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

function nearestTo(place: string, candidates: readonly string[]): string {
  const distanceTo = (other: string): number => Math.abs(indexOfPlace(other) - indexOfPlace(place));
  return candidates.reduce((best, other) => (distanceTo(other) < distanceTo(best) ? other : best));
}

/** A table that has only moved has its lines where they were in it. One that has grown or shrunk may not. */
function findByPosition(now: Area, place: string, then: Area | undefined): string | undefined {
  if (!then) return place;
  const index = indexOfPlace(place);
  if (isRowPlace(place)) return now.rows === then.rows ? rowPlace(index + now.row - then.row) : undefined;
  return now.columns === then.columns ? columnName(index + now.column - then.column) : undefined;
}

/** Landmarks for options of which only the table's address is known. */
export function landmarksByPosition(options: Options, table: string): Landmark[] {
  const area = areaIn(table);
  // Whole columns say nothing of the table's height.
  if (!area || !/\d$/.test(table)) return [];
  const places = placesIn(options).filter((place) => isPlaceIn(area, place));
  return places.map((place) => ({ place, cells: [], names: [], table }));
}

/** Follows each place that has a landmark, and gives one to each that has none. */
export function followLandmarks(options: Options, landmarks: readonly Landmark[], table: CellRange): FollowedOptions {
  const lines = new TableLines(table);
  const isHeader = (text: string): boolean =>
    table.cells.slice(0, HEADER_ROWS).some((row) => row.some((cell) => cell === text));

  const moves = new Map<string, string>();
  const found: Landmark[] = [];
  const lost: Landmark[] = [];
  for (const place of placesIn(options, isHeader)) {
    const known = landmarks.find((landmark) => landmark.place === place);
    if (!known && !lines.has(place)) continue;
    const now = known ? findLandmark(lines, known) : place;
    if (now !== undefined) found.push({ ...landmarkAt(lines, now), place });
    else if (known) lost.push(known);
    if (now !== undefined && now !== place) moves.set(place, now);
  }

  const follow = (place: string): string => moves.get(place) ?? place;
  const isLost = (place: string): boolean => lost.some((landmark) => landmark.place === place);
  const usable = mapPlaces(options, (place) => (isLost(place) ? undefined : follow(place)), isHeader);
  // Where a line has moved into a lost one's place, the two could not be told apart later. So nothing moves until the
  // user has decided.
  if ([...moves.values()].some(isLost))
    return { options, usable, moves: new Map(), landmarks: [...found, ...lost], lost };
  const moved = found.map((landmark) => ({ ...landmark, place: follow(landmark.place) }));
  return { options: mapPlaces(options, follow, isHeader), usable, moves, landmarks: [...moved, ...lost], lost };
}

/** Says that an input is set aside, since the line that it was set on has gone. */
export function describeLost({ place, cells }: Landmark, table: CellRange): Problem {
  const { area, sheetName } = new TableLines(table);
  const index = indexOfPlace(place);
  const cell = isRowPlace(place) ? cellName(index, area.column) : cellName(area.row, index);
  const held = cells.length > 0 ? `, when it held ${quote(shorten(cells.slice(0, 4).join(", "), 50))}` : "";
  const message =
    `An input was set on ${describePlace(place)}${held}. The table has changed since, and that line is not to be ` +
    "found, so the input is not used. Check that the table is read as you mean it, and set the input again if need be.";
  return { cell: joinAddress(sheetName, cell), message };
}
