import { labelKey } from "../../model/text";
import { type Field, type Fields, withSameAsAbove } from "../columns";
import type { Layout } from "../layout";
import { wordsOf } from "../words/header";
import { BOARD_POSITION, type LabelLevel, PART_KIND, REMARKS, UPPER_LEVELS } from "../words/label-words";
import { describes } from "../words/roles";
import { firstLineOfEachGroup, type Groups, groupsOf, within } from "./groups";

const LINES_WEIGHED = 5000;
/** Enough to judge what kind of words a column holds. */
const NAMES_WEIGHED = 100;
const MOST_LABELS = 8;
/** A column of names has one in its first few lines. */
const LINES_TO_FIRST_NAME = 3;
const MAY_NUMBER_LINES = /^(items?|pos(ition)?|line|element|find)\b/;

/** A column that could name subsystems or modules. */
export interface LabelColumn {
  readonly field: Field;
  readonly level: LabelLevel | undefined;
  readonly texts: readonly string[];
  readonly groups: Groups;
  /** Whether it only counts the lines. */
  readonly numbersLines: boolean;
}

/** Whether its header says that it names subsystems. */
export function isUpper({ level }: LabelColumn): boolean {
  return UPPER_LEVELS.includes(level);
}

export function isLeftOf(a: LabelColumn, b: LabelColumn): boolean {
  return a.field.headerCell.column < b.field.headerCell.column;
}

export function wordsIn(name: string): string[] {
  return /\p{L}{2}/u.test(name) ? wordsOf(name).split(" ") : [];
}

/** The kinds of part that a name mentions: "pump" in "Feed pump 2". */
export function kindsIn(name: string): string[] {
  return wordsIn(name).filter((word) => PART_KIND.test(word));
}

/** What the first lines of a table say about its columns of names. */
export class Evidence {
  readonly lines: readonly number[];
  readonly labels: readonly LabelColumn[];
  /** The groups under the titles, where rows stand under titles. */
  readonly titles: Groups | undefined;
  private readonly written = new Map<Field, Groups>();

  constructor(
    private readonly layout: Layout,
    readonly fields: Fields,
    private readonly sameAsAbove: string | undefined,
  ) {
    this.lines = fields.lines.slice(0, LINES_WEIGHED).filter((line) => !layout.isSkipped(line));
    this.labels = fields.all
      .filter((field) => this.couldName(field))
      .slice(0, MOST_LABELS)
      .map((field) => this.labelOf(field));
    if (fields.withRole("failure mode").length > 0 && this.labels.length > 0) {
      // The rows of one part count once.
      const naming = labelsThatNameParts(this.labels);
      const parts = within(this.all, ...naming.map(({ groups }) => groups));
      this.lines = firstLineOfEachGroup(parts, this.lines);
      this.labels = naming.map(({ field }) => this.labelOf(field));
    }
    this.titles = groupsUnderTitles(layout, this.lines);
  }

  /** All the lines as one group. */
  get all(): Groups {
    return { of: this.lines.map(() => 0), count: 1 };
  }

  /** Each line as a group of its own. */
  get each(): Groups {
    return { of: this.lines.map((_, at) => at), count: this.lines.length };
  }

  /** Whether some group has several lines to choose from. */
  hasChoice({ count }: Groups): boolean {
    return count < this.lines.length;
  }

  groupsBy(field: Field): Groups {
    const groups = this.written.get(field) ?? groupsOf(this.lines.map((line) => field.at(line).text));
    this.written.set(field, groups);
    return groups;
  }

  /** A blank, a mark or `word` repeats the name above it. */
  labelOf(field: Field, word = this.sameAsAbove): LabelColumn {
    const texts = this.filledDown(field, word);
    // Each spelling is folded once.
    const spellings = groupsOf(texts);
    const keys = groupsOf([...new Set(texts)].map(labelKey));
    const groups = { of: spellings.of.map((spelling) => keys.of[spelling]), count: keys.count };
    const isUnique = !this.hasChoice(groups) && texts.length > 1;
    return {
      field,
      level: levelOf(field, texts),
      texts,
      groups,
      numbersLines: isUnique && areLineNumbers(field, texts),
    };
  }

  /** The names of the first groups that have several. */
  namesWithin({ of }: Groups, { texts }: LabelColumn): string[][] {
    const groups = new Map<number, string[]>();
    texts.slice(0, NAMES_WEIGHED).forEach((text, at) => groups.set(of[at], [...(groups.get(of[at]) ?? []), text]));
    return [...groups.values()].filter((names) => new Set(names).size > 1);
  }

  private filledDown(field: Field, word: string | undefined): string[] {
    const { at } = withSameAsAbove(field, word, this.layout);
    const texts: string[] = [];
    let above = "";
    for (const line of this.layout.lines) {
      if (texts.length === this.lines.length) break;
      above = at(line).text || above;
      if (line === this.lines[texts.length]) texts.push(above);
    }
    return texts;
  }

  private couldName(field: Field): boolean {
    const { role, chosen, meaning, upkeep, slot } = field;
    if (describes(role, "name")) return true;
    if (role ?? upkeep ?? (chosen || slot !== undefined)) return false;
    const isFilled = (line: number): boolean => !field.at(line).isBlank;
    if (meaning.label) return this.layout.lines.some(isFilled);
    const startsAtTop = this.layout.lines.slice(0, LINES_TO_FIRST_NAME).some(isFilled);
    return startsAtTop && !REMARKS.test(meaning.stem) && this.standsLikeNames(field);
  }

  /** Under a header that is not understood: the first column, or words that are headed or stand before the figures. */
  private standsLikeNames(field: Field): boolean {
    const { fields } = this;
    if (fields.all.find((other) => other === field || fields.holds(other)) === field) return true;
    if (fields.sampleOf(field).some((cell) => cell.isNumeric)) return false;
    return field.header !== "" || fields.all.indexOf(field) < fields.all.indexOf(fields.ratings[0]);
  }
}

function areNumbers(texts: readonly string[]): boolean {
  return texts.slice(0, NAMES_WEIGHED).every((text) => /^[\d.]+$/.test(text));
}

/** The level that the header gives, corrected by the cells. */
function levelOf({ meaning: { label, stem } }: Field, texts: readonly string[]): LabelLevel | undefined {
  const isOnBoard = (text: string): boolean => BOARD_POSITION.test(text);
  if (/^ref(erences?)?$/.test(stem) && texts.slice(0, NAMES_WEIGHED).every(isOnBoard)) return "position";
  // Positions 1, 2, 3 may as well number the alternatives.
  return label?.level === "position" && areNumbers(texts) ? "category" : label?.level;
}

/** 1, 2, 3 under any header that may count, and also A1, A2, A3 under a known one such as "Item". */
function areLineNumbers({ header, meaning: { label, stem } }: Field, texts: readonly string[]): boolean {
  const mayCount = MAY_NUMBER_LINES.test(stem) || (!label && header !== "");
  return mayCount && texts.every((text) => /^\D{0,3}[\d.]+$/.test(text)) && (label !== undefined || areNumbers(texts));
}

/** In a table of failure modes, a "Description" may be that of the mode. */
function labelsThatNameParts(labels: readonly LabelColumn[]): LabelColumn[] {
  const naming = labels.filter(({ numbersLines }) => !numbersLines);
  const known = naming.filter(({ level }) => level && level !== "name");
  return known.length > 0 ? known : naming.slice(0, 1);
}

/** A title is a line of words that has a line of figures under it. It takes two to make groups. */
function groupsUnderTitles({ textLines, lines }: Layout, weighed: readonly number[]): Groups | undefined {
  if (textLines.size < 2) return undefined;
  const titles = lines.filter((line, at) => textLines.has(line) && !textLines.has(lines[at + 1] ?? line));
  if (titles.length < 2 || !(weighed[0] > titles[0])) return undefined;
  let passed = 0;
  const keys = weighed.map((line) => {
    while (titles[passed] < line) passed++;
    return passed;
  });
  return groupsOf(keys);
}
