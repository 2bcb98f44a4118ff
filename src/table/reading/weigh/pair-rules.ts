// For a table with its alternatives side by side: whether its lines are the subsystems, or its pairs of columns.
import type { Pair } from "../../columns";
import { type Header, parseHeader } from "../../words/header";
import { COUNTED_UNITS, type LabelLevel, UNIT_COUNT, UPPER_LEVELS } from "../../words/label-words";
import { type Evidence, kindsIn, type LabelColumn } from "../evidence";
import type { ScoringRule } from "./rule";

function levelOf(text: string): LabelLevel | undefined {
  return parseHeader(text).label?.level;
}

function namesModule(text: string): boolean {
  return levelOf(text) === "module" || levelOf(text) === "option";
}

/** For a column that names the lines as subsystems. The first rule that applies adds to its header's points. */
export const LINE_RULES: readonly ScoringRule<{ readonly label: LabelColumn; readonly evidence: Evidence }>[] = [
  {
    name: "it gives several lines one name",
    points: -3,
    example: "Area,Stage,R1,Cost 1,R2,Cost 2 / Wet,Pump,0.9,5,0.95,8 / Wet,Valve,0.9,2,0.95,3",
    applies: ({ label, evidence }) => evidence.hasChoice(label.groups) && !label.field.role,
  },
  {
    name: "it gives each line a name of its own",
    points: 3,
    example: "Stage,R1,Cost 1,R2,Cost 2 / Pump,0.9,5,0.95,8 / Valve,0.9,2,0.95,3",
    applies: () => true,
  },
];

/** For lines that are subsystems with no names. Its points are added to a neutral header's. */
export const UNNAMED_LINE_RULES: readonly ScoringRule<readonly Pair[]>[] = [
  {
    name: 'the pairs stand under a word such as "Model"',
    points: 3,
    example: "Model,, / Reliability,Cost,Reliability,Cost / 0.9,5,0.95,8",
    applies: ([{ ratings }]) => {
      const { grid, row, column } = ratings[0].headerCell;
      const level = levelOf(grid.text(row - 1, column));
      return level !== undefined && !UPPER_LEVELS.includes(level);
    },
  },
];

/** A table whose pairs are taken for subsystems. */
export interface Across {
  /** What stands above each pair. */
  readonly titles: readonly string[];
  /** The header of the column at their side, and its cells, which then name the modules. */
  readonly heading: Header;
  readonly names: readonly string[];
}

function countsUp({ names }: Across): boolean {
  const first = names[0] === "0" ? 0 : 1;
  return names.every((name, at) => Number(name) === first + at);
}

/** Titles such as Pump and Valve, and not Option 1 and Option 2. */
function hasOwnTitles({ titles }: Across): boolean {
  return titles.every((title) => /\p{L}{3}/u.test(title) && !levelOf(title));
}

/** The first rule that applies gives the points. With none, the reading has no points. */
export const ACROSS_RULES: readonly ScoringRule<Across>[] = [
  {
    name: "the side counts units",
    points: 17,
    example: "Units,R1,Cost 1,R2,Cost 2 / 1,0.9,5,0.8,3 / 2,0.99,10,0.96,6",
    applies: ({ heading }) => UNIT_COUNT.test(heading.stem) && !heading.label,
  },
  {
    name: "the side is headed like subsystems",
    points: 0,
    example: ",Basic,,Better / Stage,Reliability,Cost,Reliability,Cost / Pump,0.9,5,0.95,8",
    applies: ({ heading }) => heading.label !== undefined && !namesModule(heading.stem),
  },
  {
    name: "the titles say that they are subsystems",
    points: 17,
    example: ",Stage 1,,Stage 2 / ,Reliability,Cost,Reliability,Cost / Basic,0.9,5,0.8,3",
    applies: (across) =>
      across.titles
        .map(levelOf)
        .every((level) => level === "subsystem" || level === "group" || (level === "component" && countsUp(across))),
  },
  {
    name: "the side lists modules, and the titles are names",
    points: 17,
    example: ",Hoist,,Winch / ,Reliability,Cost,Reliability,Cost / Option 1,0.9,5,0.8,3",
    applies: (across) =>
      hasOwnTitles(across) &&
      (across.heading.label !== undefined ||
        across.names.every((name) => namesModule(name) || COUNTED_UNITS.test(name))),
  },
  {
    name: "the titles are names, and the side only numbers its lines",
    points: 9.5,
    example: ",Hoist,,Winch / ,Reliability,Cost,Reliability,Cost / 1,0.9,5,0.8,3 / 2,0.99,10,0.96,6",
    applies: (across) => hasOwnTitles(across) && countsUp(across),
  },
  {
    name: "the titles name kinds of part, and the side does not",
    points: 9.5,
    example: ",Pump,,Valve / ,Reliability,Cost,Reliability,Cost / Basic,0.9,5,0.8,3",
    applies: (across) =>
      hasOwnTitles(across) &&
      across.titles.every((title) => kindsIn(title).length > 0) &&
      across.names.every((name) => kindsIn(name).length === 0),
  },
  {
    name: "the titles are names",
    points: 7,
    example: ",Hoist,,Winch / ,Reliability,Cost,Reliability,Cost / Basic,0.9,5,0.8,3",
    applies: hasOwnTitles,
  },
];
