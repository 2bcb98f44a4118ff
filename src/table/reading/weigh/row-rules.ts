// What speaks for and against the rows of each group being alternatives, in a table with a row per module.
import { CLEAR } from "../decide";
import { isLeftOf, isUpper, kindsIn, type LabelColumn } from "../evidence";
import type { Choice } from "./choice";
import { LIKELY, NEUTRAL } from "./header-rules";
import type { ScoringRule } from "./rule";

/** For the reading that all rows are alternatives for one part. The first rule that applies gives the points. */
export const ONE_PART_RULES: readonly ScoringRule<Choice>[] = [
  {
    name: "titles or another column group the rows",
    points: 0,
    example: "Stage,Option / Pump,A / Valve,B",
    applies: ({ evidence, rest, candidate: { names } }) =>
      evidence.titles !== undefined ||
      rest.some(
        (label) => label !== names && label.groups.count > 1 && (isUpper(label) || (names && isLeftOf(label, names))),
      ),
  },
  {
    name: "the header says that the rows are offers",
    points: 6,
    example: "Alternative / Belt / Chain",
    applies: (choice) => choice.listsOffers,
  },
  {
    name: "the rows are suppliers",
    points: 3,
    example: "Vendor / Norden / Sud",
    applies: ({ candidate: { names } }) => names?.level === "supplier",
  },
];

function isOverruled({ higher, lowest }: Choice): boolean {
  return higher !== undefined && (higher.level === "subsystem" || !lowest || isLeftOf(higher, lowest));
}

/** For a reading with several subsystems. The points of all the rules that apply are added. */
export const GROUP_RULES: readonly ScoringRule<Choice>[] = [
  {
    name: "a column repeats its names",
    points: 3,
    example: "Stage,Model / Pump,P-1 / Pump,P-2",
    applies: (choice) => choice.lowest !== undefined && !choice.isCrossed,
  },
  {
    name: "a higher header divides the groups",
    points: -5,
    example: "Component,Stage / Pump,Feed / Pump,Drain",
    applies: (choice) => choice.higher !== undefined,
  },
  {
    name: 'that header is "Subsystem", or stands to the left',
    points: -3,
    example: "Stage,Component / Feed,Pump / Drain,Pump",
    applies: isOverruled,
  },
  {
    name: "a finer column, or a parent, divides the groups",
    points: -3,
    example: "Assembly,Component,Model / Skid,Pump,P-1 / Skid,Pump,P-2 / Skid,Valve,V-1",
    applies: (choice) => !choice.higher && (choice.hasFinerLevel || choice.hasDividingParent),
  },
  {
    name: "the alternatives would be parts with unrelated names",
    points: -3,
    example: "Assembly,Component / Drive,Casing / Drive,Spindle",
    applies: (choice) => choice.lowest !== undefined && choice.hasUnrelatedNames,
  },
];

/**
 * Signs of a parts list. The first that applies gives the most points by which alternatives may lead the reading that every
 * row is needed, whatever the headers say.
 */
export const GREATEST_LEAD_RULES: readonly ScoringRule<Choice>[] = [
  {
    name: "a list of parts with no prices would be alternatives for one part",
    points: -CLEAR,
    example: "Part,MTBF (h) / Hoist,9000 / Winch,7000",
    applies: (choice) =>
      choice.isOnePart && !choice.hasPrices && (choice.listsParts || choice.mixesKinds || choice.mixesQuantities),
  },
  {
    name: "one part would come in different kinds, positions or quantities",
    points: -3,
    example: "Option / Pump / Valve",
    applies: (choice) => choice.isOnePart && (choice.mixesKinds || choice.mixesPositions || choice.mixesQuantities),
  },
  {
    name: "a group lists parts of different kinds or positions",
    points: 0,
    example: "Subsystem,Part / Skid,Pump / Skid,Valve",
    applies: (choice) => choice.listsParts && (choice.mixesKinds || choice.mixesPositions),
  },
  {
    name: "a group lists parts with no prices",
    points: 0,
    example: "Subsystem,Part,MTBF (h) / Skid,K-1,9000 / Skid,K-2,7000",
    applies: (choice) => choice.listsParts && !choice.hasPrices,
  },
  {
    name: "a subsystem has modules in different positions",
    points: 3,
    example: "Subsystem,Module,Designator / Input,K-1,R1 / Input,K-2,R2",
    applies: (choice) => choice.mixesPositions && choice.candidate.levels.some(({ level }) => level === "subsystem"),
  },
  {
    name: "another group has rows in different positions",
    points: 0,
    example: "Stage,Module,Designator / Input,K-1,R1 / Input,K-2,R2",
    applies: (choice) => choice.mixesPositions,
  },
  {
    name: "a group has different quantities, and lists parts or has a weak header",
    points: 0,
    example: "Stage,Part,Qty / Input,K-1,2 / Input,K-2,4",
    applies: (choice) => choice.mixesQuantities && (choice.listsParts || choice.headerPoints < LIKELY),
  },
  {
    name: "a group has modules of different kinds",
    points: 3,
    example: "Subsystem,Module / Cooling,Fan / Cooling,Pump",
    applies: (choice) => choice.mixesKinds,
  },
  {
    name: "rows with no prices are alternatives, though no header says so",
    points: 3,
    example: "Category,Model,MTBF (h) / Deck,K-1,9000 / Deck,K-2,7000 / Hold,K-3,8000",
    applies: ({ hasPrices, listsOffers, lowest }) => !hasPrices && !listsOffers && lowest?.level !== "subsystem",
  },
];

/** The least points by which alternatives lead that reading, which keeps them from being dropped without a word. */
export const LEAST_LEAD_RULES: readonly ScoringRule<Choice>[] = [
  {
    name: "the first column groups the rows, under a header that is not known",
    points: 1 - CLEAR,
    example: "Duty point,Position / Feed,P-1 / Feed,P-2 / Drain,P-3",
    applies: ({ lowest, headerPoints, evidence: { labels } }) =>
      lowest !== undefined &&
      lowest === labels[0] &&
      lowest.groups.count > 1 &&
      !isUpper(lowest) &&
      headerPoints >= NEUTRAL &&
      !labels.some(({ level }) => level === "subsystem"),
  },
];

/** A name that is taken to mean "same as above", and the column that it stands in. */
export interface RepeatWord {
  readonly word: string;
  readonly label: LabelColumn;
}

/** In lower case, in brackets or cut short with a stop. */
const UNLIKE_A_NAME = /^[\p{Ll}([]|\.$/u;

/** For such a word. The points of all the rules that apply are added. */
export const WORD_RULES: readonly ScoringRule<RepeatWord>[] = [
  {
    name: "a name is taken for a mark",
    points: -3,
    example: "Stage / Hoist / Spare / Winch / Spare",
    applies: () => true,
  },
  {
    name: "it is written unlike the first name",
    points: 6,
    example: "Stage / Hoist / ebd. / Winch / ebd.",
    applies: ({ word, label }) => UNLIKE_A_NAME.test(word) && !UNLIKE_A_NAME.test(label.texts[0]),
  },
  {
    name: "it stands on every other row or more",
    points: 3,
    example: "Stage / Hoist / Also / Winch / Also / Gate / Also",
    applies: ({ label: { groups, texts } }) => groups.count > 2 && texts.length >= 2 * groups.count,
  },
  {
    name: "it names a kind of part",
    points: -3,
    example: "Stage / Hoist / Valve / Winch / Valve",
    applies: ({ word }) => kindsIn(word).length > 0,
  },
];
