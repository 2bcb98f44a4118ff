// The scorer. A reading's points are those of its layout plus those of its naming, and ../decide.ts says how many make a
// tie and how many a clear lead. The points come from tables of rules:
// - header-rules.ts: how strongly a column claims to name the subsystems
// - row-rules.ts: whether the rows of a group are alternatives, on the facts of choice.ts
// - pair-rules.ts: which way a table runs that has its alternatives side by side
import type { Fields, Pair } from "../../columns";
import type { Grid } from "../../grid";
import type { Layout } from "../../layout";
import { parseHeader } from "../../words/header";
import { isValueRole } from "../../words/roles";
import type { Evidence, LabelColumn } from "../evidence";
import type { NamingCandidate } from "../namings";
import { Choice } from "./choice";
import { NEUTRAL, weighHeader } from "./header-rules";
import { ACROSS_RULES, LINE_RULES, UNNAMED_LINE_RULES } from "./pair-rules";
import { GREATEST_LEAD_RULES, GROUP_RULES, LEAST_LEAD_RULES, ONE_PART_RULES, WORD_RULES } from "./row-rules";
import { pointsOfAll, pointsOfFirst } from "./rule";

/** For a layout whose columns are still in question, in place of a naming's points. */
export const UNNAMED = 10;
/** For each of the rating and the cost that a header names in full. A table with no header loses as many. */
const NAMED_VALUE = 6;
/** For a layout that explains every number in the range. Others get their share of it. */
const ALL_NUMBERS_USED = 12;
/** For subsystems that are named by titles over their rows. */
const TITLES = 10;
/** Taken off for each column after the first that names the subsystems. It only breaks a dead heat. */
const FURTHER_COLUMN = 0.1;
const ROWS_COUNTED = 200;

/** Headers that name their values in full, and numbers that are explained. */
export function weighLayout({ columns, lines, totals, hasHeader }: Layout, fields: Fields): number {
  const values = fields.all.filter(({ role }) => isValueRole(role));
  const namedInFull = values.filter(({ meaning }) => meaning.stem.length > 2);
  const kindsNamed = new Set(namedInFull.map(({ role }) => role === "cost")).size;
  const { grid } = columns[0].headerCell;
  const countedLines = lines.filter((line) => grid.isTurned || line < ROWS_COUNTED);
  const used = countedLines.flatMap((line) => values.filter((field) => field.at(line).isNumeric));
  const explained = used.length + totals.length * values.length;
  const shareExplained = Math.min(1, explained / Math.max(1, countNumbers(grid)));
  return NAMED_VALUE * (hasHeader ? kindsNamed : -1) + ALL_NUMBERS_USED * shareExplained;
}

/** In the first rows of the sheet, whichever way the grid is turned. */
function countNumbers(grid: Grid): number {
  const height = grid.isTurned ? grid.height : Math.min(grid.height, ROWS_COUNTED);
  const width = grid.isTurned ? Math.min(grid.width, ROWS_COUNTED) : grid.width;
  let numbers = 0;
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) if (grid.cell(row, column).isNumeric) numbers++;
  return numbers;
}

/** The points of each naming of a table with a row per module. */
export function weighRows(candidates: readonly NamingCandidate[], evidence: Evidence): number[] {
  const headerPoints = candidates.map((candidate) => weighHeaders(candidate, evidence));
  const ofPartsLists = headerPoints.filter((_, at) => !evidence.hasChoice(candidates[at].groups));
  const allNeeded = Math.max(NEUTRAL, ...ofPartsLists);
  return candidates.map((candidate, at) => {
    const points = headerPoints[at] + weighRepeatWord(candidate);
    if (!evidence.hasChoice(candidate.groups)) return points;
    const choice = new Choice(candidate, headerPoints[at], evidence);
    const forChoice = choice.isOnePart ? pointsOfFirst(ONE_PART_RULES, choice, 0) : pointsOfAll(GROUP_RULES, choice);
    const least = allNeeded + pointsOfFirst(LEAST_LEAD_RULES, choice, -Infinity);
    const most = allNeeded + pointsOfFirst(GREATEST_LEAD_RULES, choice, Infinity);
    return Math.min(Math.max(points + forChoice, least), most);
  });
}

function weighHeaders({ subsystem, levels }: NamingCandidate, evidence: Evidence): number {
  if (levels.length === 0) return subsystem === "titles" ? TITLES : NEUTRAL;
  const best = Math.max(0, ...levels.map((label) => weighHeader(label, evidence)));
  return best - FURTHER_COLUMN * (levels.length - 1);
}

function weighRepeatWord({ sameAsAbove: word = "none", levels }: NamingCandidate): number {
  if (word === "none" || levels.length === 0) return 0;
  return pointsOfAll(WORD_RULES, { word, label: levels[levels.length - 1] });
}

/** The points of each naming of a table with its alternatives side by side. */
export function weighPairs(
  candidates: readonly NamingCandidate[],
  pairs: readonly Pair[],
  evidence: Evidence,
): number[] {
  return candidates.map(({ subsystem, levels, names }) => {
    if (levels.length > 0) return weighNamedLines(levels[0], evidence);
    if (subsystem === "across" && names) return weighAcross(pairs, names);
    return NEUTRAL + pointsOfAll(UNNAMED_LINE_RULES, pairs);
  });
}

function weighNamedLines(label: LabelColumn, evidence: Evidence): number {
  const { header, headerCell, role } = label.field;
  const isBlankCorner = header === "" && headerCell.grid.isTurned && !role;
  return (isBlankCorner ? 0 : weighHeader(label, evidence)) + pointsOfFirst(LINE_RULES, { label, evidence }, 0);
}

function weighAcross(pairs: readonly Pair[], { field, texts }: LabelColumn): number {
  const heading = field.header ? field.meaning : parseHeader(field.title?.text ?? "");
  const titles = pairs.map(({ title }) => title?.text ?? "");
  return pointsOfFirst(ACROSS_RULES, { titles, heading, names: texts }, 0);
}
