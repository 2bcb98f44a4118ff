// Gives each line its subsystem, where a name is written once for several lines or not at all.
import { labelKey, quote } from "../../model/text";
import type { Cell } from "../grid";
import type { Layout } from "../layout";
import type { Notices } from "../notices";
import type { Field } from "./field";

/** Lines, each with the cell that names its subsystem. */
export interface NamedLines {
  readonly lines: readonly number[];
  readonly subsystems: readonly Cell[];
  /** The lines that only name a subsystem. */
  readonly headings: readonly (readonly [line: number, subsystem: Cell])[];
}

interface NamedSoFar extends NamedLines {
  readonly lines: number[];
  readonly subsystems: Cell[];
  readonly headings: [line: number, subsystem: Cell][];
}

/** Lines with their own cells in the subsystem column, which may be blank. */
interface Labelled {
  readonly lines: number[];
  readonly labels: Cell[];
  /** The labels on lines that list no module. */
  readonly headings: Set<Cell>;
}

const ROWS_LOOKED_AHEAD = 50;

/** Tells headings from notes and from modules that lack their values, and gives each blank subsystem the name above it. */
export function fillDown(
  layout: Layout,
  subsystem: Pick<Field, "at">,
  module: Field | undefined,
  notices: Notices,
): NamedLines {
  const labelled = withoutNotes(layout, subsystem, module, notices);
  const { lines, labels, headings } = labelled;
  const needsFilling = headings.size > 0 || labels.some((label) => label.isBlank);
  return needsFilling ? withBlanksFilled(labelled, notices) : { lines, subsystems: labels, headings: [] };
}

function withoutNotes(
  { lines, textLines }: Layout,
  subsystem: Pick<Field, "at">,
  module: Field | undefined,
  { warnings }: Notices,
): Labelled {
  const linesWithFigures = textLines.size === 0 ? [] : lines.filter((line) => !textLines.has(line));
  const knownNames = new Set(linesWithFigures.map((line) => labelKey(subsystem.at(line).text)));
  const labelled: Labelled = { lines: [], labels: [], headings: new Set() };
  lines.forEach((line, index) => {
    const label = subsystem.at(line);
    const textLine = textLines.get(line);
    if (textLine && (textLine.isTitle || !module || module.at(line).isBlank)) {
      const leadsBlanks = index + 1 < lines.length && subsystem.at(lines[index + 1]).isBlank;
      const isKnown = knownNames.has(labelKey(label.text));
      if (label.isBlank || !(leadsBlanks || isKnown)) {
        const message = `The row ${quote(textLine.cell.text)} is skipped as a note, since it lists no module.`;
        if (!textLine.isTitle && !isKnown) warnings.add(textLine.cell, message);
        return;
      }
      labelled.headings.add(label);
    }
    labelled.lines.push(line);
    labelled.labels.push(label);
  });
  return labelled;
}

function withBlanksFilled({ lines, labels, headings }: Labelled, notices: Notices): NamedLines {
  const written = labels.filter((label) => !label.isBlank && !headings.has(label));
  const blanks = labels.length - headings.size - written.length;
  const repeats = written.length - new Set(written.map((label) => labelKey(label.text))).size;
  // Where most rows repeat their subsystem, a blank is an omission and not the rest of a merged cell.
  const areOmissions = 2 * blanks < repeats;

  const named: NamedSoFar = { lines: [], subsystems: [], headings: [] };
  let current: Cell | undefined;
  labels.forEach((label, index) => {
    // A formula cannot tell subsystem 0 from a blank, but the first label can only be a name.
    if (!label.isBlank || (label.value === 0 && !current)) current = label;
    if (!current) return notices.errors.add(label, "The subsystem is missing. Type its name.");
    if (current !== label && !mayRepeat(current, labels, index, areOmissions, notices)) return;
    if (headings.has(label)) {
      if (written.length > 0 && labels[index + 1]?.isBlank)
        notices.warnings.add(label, `${quote(label.text)} is read as the subsystem of the rows below it.`);
      named.headings.push([lines[index], current]);
    } else {
      named.lines.push(lines[index]);
      named.subsystems.push(current);
    }
  });
  return named;
}

/** Whether the blank label at `index` can stand for the name above it. If not, the problem is noted. */
function mayRepeat(
  above: Cell,
  labels: readonly Cell[],
  index: number,
  isOmission: boolean,
  notices: Notices,
): boolean {
  const blank = labels[index];
  if (above.value === 0) return true;
  const areNumbered = labels[0].value === 0 || (isOmission && typeof above.value === "number");
  if (blank.value === 0 && areNumbered) {
    notices.errors.add(
      blank,
      "This could be subsystem 0 or a blank cell, which a formula cannot tell apart. Number the subsystems from 1, or name them.",
    );
    return false;
  }
  if (!isOmission) return true;

  const below = labels.slice(index + 1, index + ROWS_LOOKED_AHEAD).find((label) => !label.isBlank);
  if (!below) notices.warnings.add(blank, `The subsystem is blank and is read as ${quote(above.text)}.`);
  if (!below || labelKey(below.text) === labelKey(above.text)) return true;
  notices.errors.add(
    blank,
    `The subsystem is missing: it could be ${quote(above.text)} or ${quote(below.text)}. Type its name.`,
  );
  return false;
}

/** Each line takes the title above it. A line with none is reported in the column `blamed`. */
export function underTitles({ lines, textLines }: Layout, { errors, warnings }: Notices, blamed: Field): NamedLines {
  const named: NamedSoFar = { lines: [], subsystems: [], headings: [] };
  let title: Cell | undefined;
  for (const [index, line] of lines.entries()) {
    const text = textLines.get(line)?.cell;
    const leadsModule = index + 1 < lines.length && !textLines.has(lines[index + 1]);
    if (text && leadsModule) {
      title = text;
      named.headings.push([line, title]);
    } else if (text) {
      warnings.add(text, `The row ${quote(text.text)} is skipped as a note, since no module follows it.`);
    } else if (title) {
      named.lines.push(line);
      named.subsystems.push(title);
    } else {
      errors.add(blamed.at(line), "No title above this row names its subsystem. Add one.");
    }
  }
  return named;
}

/** Names a subsystem by its parents too, where the same name stands under several. `parents` has the outermost first. */
export function withParents(named: NamedLines, parents: readonly Field[], layout: Layout): NamedLines {
  return parents.reduceRight((inner, parent) => withParent(inner, filledTexts(parent, layout)), named);
}

/** The text of a column on each line, where a blank repeats the one above. */
function filledTexts(field: Field, { lines }: Layout): Map<number, string> {
  const texts = new Map<number, string>();
  let above = "";
  for (const line of lines) {
    above = field.at(line).text || above;
    texts.set(line, above);
  }
  return texts;
}

function withParent({ lines, subsystems, headings }: NamedLines, parentAt: ReadonlyMap<number, string>): NamedLines {
  const parentsOf = new Map<string, Set<string>>();
  lines.forEach((line, index) => {
    const key = labelKey(subsystems[index].text);
    const known = parentsOf.get(key) ?? new Set();
    parentsOf.set(key, known.add(labelKey(parentAt.get(line) ?? "")));
  });
  const qualified = (line: number, cell: Cell): Cell => {
    const isShared = (parentsOf.get(labelKey(cell.text))?.size ?? 1) > 1;
    return isShared ? cell.grid.cell(line, cell.column).holding(`${parentAt.get(line)} / ${cell.text}`) : cell;
  };
  return {
    lines,
    subsystems: subsystems.map((cell, index) => qualified(lines[index], cell)),
    headings: headings.map(([line, cell]) => [line, qualified(line, cell)] as const),
  };
}

/** Every line is a subsystem of its own, named by its cell, with its address where names repeat. */
export function eachAlone(lines: readonly number[], nameOf: (line: number, index: number) => Cell): NamedLines {
  const cells = lines.map(nameOf);
  const counts = new Map<string, number>();
  for (const { text } of cells) counts.set(labelKey(text), (counts.get(labelKey(text)) ?? 0) + 1);
  const subsystems = cells.map((cell) => {
    const isUnique = counts.get(labelKey(cell.text)) === 1 && !cell.isBlank;
    return isUnique ? cell : cell.holding(`${cell.text} (${cell.localName})`.trim());
  });
  return { lines, subsystems, headings: [] };
}
