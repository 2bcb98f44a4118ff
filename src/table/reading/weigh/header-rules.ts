import { wordsOf } from "../../words/header";
import { DISCIPLINE, type LabelLevel } from "../../words/label-words";
import { TIE } from "../decide";
import { type Evidence, isLeftOf, kindsIn, type LabelColumn } from "../evidence";
import { splits } from "../groups";
import { pointsOfFirst, type ScoringRule } from "./rule";

/** For a reading that no header speaks for or against. */
export const NEUTRAL = 5;
/** For a column that may well name the subsystems, though its header does not say so. */
export const LIKELY = 8;
const NAMES_SAMPLED = 20;

/** A column that is proposed to name the subsystems. */
interface Proposed extends LabelColumn {
  /** Whether it gives some subsystem several rows. */
  readonly hasChoice: boolean;
  /** The other columns of names, less the suppliers. */
  readonly others: readonly LabelColumn[];
  readonly evidence: Evidence;
}

function standsBeside({ others }: Proposed, ...levels: LabelLevel[]): boolean {
  return others.some(({ level }) => level !== undefined && levels.includes(level));
}

/** The rule for a level of header, after that for its code, such as "Stage no.", which loses to a name beside it. */
function headed(level: LabelLevel, points: number, header: string): ScoringRule<Proposed>[] {
  return [
    {
      name: `the code of a ${level}, beside its name`,
      points: points - TIE,
      example: `${header} code,${header} / KA,Pump / KB,Valve`,
      applies: (column) =>
        column.level === level && column.field.meaning.label?.isCode === true && standsBeside(column, level),
    },
    {
      name: `headed as a ${level}`,
      points,
      example: `${header} / Pump / Pump / Valve`,
      applies: (column) => column.level === level,
    },
  ];
}

/** How strongly a column claims to name the subsystems. The first rule that applies gives the points. */
export const HEADER_RULES: readonly ScoringRule<Proposed>[] = [
  {
    name: "named by the user or the layout",
    points: 14,
    example: "Pump,Reliability,0.9,0.95 / ,Cost,10,20",
    applies: ({ field }) => field.role === "subsystem",
  },
  {
    name: "line numbers with no known header, or beside a column that groups the rows",
    points: NEUTRAL,
    example: "Item,Stage / 1,Pump / 2,Pump / 3,Valve",
    applies: ({ numbersLines, level, others, evidence }) =>
      numbersLines && (!level || others.some(({ groups }) => groups.count > 1 && evidence.hasChoice(groups))),
  },
  {
    name: "numbered items",
    points: LIKELY,
    example: "Item,Name / 1,Pump / 2,Valve",
    applies: ({ numbersLines }) => numbersLines,
  },
  {
    name: "the same word on every row, where another column can group them",
    points: 0,
    example: "System,Component / Skid,Pump / Skid,Valve",
    applies: (column) =>
      column.groups.count === 1 &&
      column.hasChoice &&
      !["subsystem", "component", "position"].includes(column.level ?? "") &&
      standsBeside(column, "subsystem", "group", "position", "category", "component", "name"),
  },
  {
    name: "the same word on every row, beside an unknown column that groups the rows",
    points: LIKELY,
    example: "System,Duty point / Skid,Feed / Skid,Feed / Skid,Drain",
    applies: (column) => unknownBesideConstant(column).some(({ groups }) => column.evidence.hasChoice(groups)),
  },
  {
    name: "the same word on every row, beside an unknown column that names each row",
    points: NEUTRAL,
    example: "System,Duty point / Skid,Feed / Skid,Drain",
    applies: (column) => unknownBesideConstant(column).length > 0,
  },
  {
    name: "trades, of which a system needs many parts each",
    points: 0,
    example: "Category,Part / Mechanical,Pump / Mechanical,Seal / Electrical,Motor",
    applies: ({ level, groups, hasChoice, texts }) =>
      level !== "subsystem" &&
      groups.count > 1 &&
      hasChoice &&
      texts.slice(0, NAMES_SAMPLED).some((text) => DISCIPLINE.test(wordsOf(text))),
  },
  {
    name: "a category that may only sort the subsystems, which an unknown column names",
    points: LIKELY,
    example: "Category,Duty point,Model / Wet,Feed,F-1 / Wet,Feed,F-2 / Wet,Drain,D-1 / Dry,Fan,V-1",
    applies: (column) =>
      column.level === "category" &&
      standsBeside(column, "module", "option") &&
      column.others.some(({ level, numbersLines, groups }) => !level && !numbersLines && splits(column.groups, groups)),
  },
  {
    name: "a list of systems, which is as often a comparison of them",
    points: LIKELY,
    example: "System / Simplex / Duplex",
    applies: ({ level, field, hasChoice }) =>
      level === "category" && /^s[yi]stem/.test(field.meaning.stem) && !hasChoice,
  },
  {
    name: "modules that have options",
    points: LIKELY,
    example: "Module,Option / Pump,A / Pump,B",
    applies: (column) => column.level === "module" && standsBeside(column, "option"),
  },
  ...headed("subsystem", 14, "Subsystem"),
  ...headed("position", 13, "Position"),
  ...headed("group", 12, "Stage"),
  ...headed("category", 12, "Category"),
  ...headed("component", 10, "Component"),
  ...headed("name", 5, "Description"),
  ...headed("module", 4, "Module"),
  ...headed("option", 1, "Option"),
  {
    name: "headed as a supplier",
    points: 0,
    example: "Vendor / Sud / Sud / Nord",
    applies: ({ level }) => level === "supplier",
  },
  {
    name: "an unknown column between groups and modules, which names kinds of part where the groups do not",
    points: 11,
    example: "Item,Site,Model / Drive,Motor,M-1 / Drive,Motor,M-2 / Drive,Brake,B-1 / Guard,Gate,G-1",
    applies: (column) => namesKinds(column) && parentsOf(column).some((parent) => !namesKinds(parent)),
  },
  {
    name: "an unknown column between groups and modules",
    points: LIKELY,
    example: "Item,Site,Model / Drive,Hoist,H-1 / Drive,Hoist,H-2 / Drive,Winch,W-1 / Guard,Gate,G-1",
    applies: (column) => parentsOf(column).length > 0,
  },
  {
    name: "an unknown column to the right of other names",
    points: TIE,
    example: "Stage,Colour / Pump,Red / Pump,Blue",
    applies: (column) =>
      column.others.some((other) => isLeftOf(other, column) && !other.numbersLines && other.level !== "category"),
  },
  {
    name: "a first column with no header",
    points: LIKELY,
    example: ",Model / Pump,P-1 / Pump,P-2",
    // A turned table has a blank corner whatever stands along its top.
    applies: ({ field, hasChoice }) => field.header === "" && (hasChoice || !field.headerCell.grid.isTurned),
  },
];

/** For a column such as "System" that has one name for all rows: the columns that vary, under headers that are not known. */
function unknownBesideConstant({ groups, level, others }: Proposed): LabelColumn[] {
  if (groups.count > 1 || (level !== "category" && level !== "group")) return [];
  return others.filter((other) => !other.level && !other.numbersLines && other.groups.count > 1);
}

/** For a column with modules to its right: the vaguely headed ones to its left whose groups it divides. */
function parentsOf(column: Proposed): LabelColumn[] {
  const { groups, hasChoice, others } = column;
  const hasModules = others.some(
    (other) => (other.level === "module" || other.level === "option") && isLeftOf(column, other),
  );
  const isVague = ({ level }: LabelColumn): boolean => level === "component" || level === "group";
  const contains = (other: LabelColumn): boolean => splits(other.groups, groups) && !splits(groups, other.groups);
  return others.filter(
    (other) => hasChoice && hasModules && isVague(other) && isLeftOf(other, column) && contains(other),
  );
}

function namesKinds({ texts }: LabelColumn): boolean {
  return texts.slice(0, NAMES_SAMPLED).some((text) => kindsIn(text).length > 0);
}

export function weighHeader(label: LabelColumn, evidence: Evidence): number {
  const others = evidence.labels.filter(({ field, level }) => field !== label.field && level !== "supplier");
  const proposed = { ...label, hasChoice: evidence.hasChoice(label.groups), others, evidence };
  return pointsOfFirst(HEADER_RULES, proposed, NEUTRAL);
}
