import { parseHeader } from "../../words/header";
import { OFFERS, UPPER_LEVELS } from "../../words/label-words";
import { type Evidence, isLeftOf, isUpper, kindsIn, type LabelColumn, wordsIn } from "../evidence";
import { splits, within } from "../groups";
import { type NamingCandidate, isLevelInside } from "../namings";

/** A naming under which some rows are alternatives, with the facts about it that the rules ask for. */
export class Choice {
  /** The innermost column that names the subsystems. */
  readonly lowest: LabelColumn | undefined;
  /** The columns of names that play no part in naming them. */
  readonly rest: readonly LabelColumn[];
  /** The names of the alternatives in each of the first groups. */
  private readonly nameSets: readonly (readonly string[])[];

  constructor(
    readonly candidate: NamingCandidate,
    readonly headerPoints: number,
    readonly evidence: Evidence,
  ) {
    const { levels, groups, names } = candidate;
    this.lowest = levels[levels.length - 1];
    this.rest = evidence.labels.filter((label) => !label.numbersLines && !this.namesSubsystems(label));
    this.nameSets = names ? evidence.namesWithin(groups, names) : [];
  }

  /** Whether all the rows are alternatives for one part. */
  get isOnePart(): boolean {
    return this.candidate.subsystem === "none";
  }

  get hasPrices(): boolean {
    return this.evidence.fields.withRole("cost").length > 0;
  }

  /** Whether the modules' header says that they are alternatives. */
  get listsOffers(): boolean {
    const { names } = this.candidate;
    return names !== undefined && OFFERS.test(names.field.meaning.stem);
  }

  /**
   * Whether the subsystems are named by two columns in the wrong order, such as Component and then System, where one
   * system has several components.
   */
  get isCrossed(): boolean {
    const { lowest } = this;
    const [outermost] = this.candidate.levels;
    return lowest !== undefined && rankOf(lowest) < rankOf(outermost) && splits(lowest.groups, outermost.groups);
  }

  /** A column that divides the groups, under a header that outranks theirs. */
  get higher(): LabelColumn | undefined {
    const { levels } = this.candidate;
    const rank = levels.some(isUpper) ? Math.min(...levels.map(rankOf)) : UPPER_LEVELS.indexOf("category");
    return this.dividing.find((label) => rankOf(label) < rank);
  }

  /** Whether a column to the left divides the groups, so that one name stands under several parents. */
  get hasDividingParent(): boolean {
    const { lowest } = this;
    const isParent = ({ level, field }: LabelColumn): boolean => level !== "component" && !field.meaning.label?.isCode;
    return lowest !== undefined && this.dividing.some((label) => isLeftOf(label, lowest) && isParent(label));
  }

  /** Whether a column could name smaller subsystems inside these, which would still have alternatives. */
  get hasFinerLevel(): boolean {
    const { evidence } = this;
    const { levels, groups } = this.candidate;
    return this.rest.some(
      (label) => isLevelInside(levels, label, evidence) && evidence.hasChoice(within(groups, label.groups)),
    );
  }

  /** Whether the modules' header is that of a parts list. */
  get listsParts(): boolean {
    const { names } = this.candidate;
    return this.hasPartHeader || (names !== undefined && /^parts?\b/.test(names.field.meaning.stem));
  }

  /** Whether in most groups the names are plain words that have nothing in common, such as Casing and Rotor. */
  get hasUnrelatedNames(): boolean {
    const areUnrelated = (names: readonly string[]): boolean =>
      !shareAWord(names) && names.every((name) => /^\D{3,}$/.test(name));
    return this.hasPartHeader && 2 * this.nameSets.filter(areUnrelated).length > this.nameSets.length;
  }

  /** Whether some group names different kinds of part, such as a pump and a valve. */
  get mixesKinds(): boolean {
    return this.nameSets.some((names) => {
      const kinds = names.map(kindsIn).filter((own) => own.length > 0);
      return kinds.some((own) => !own.some((kind) => kinds[0].includes(kind)));
    });
  }

  get mixesPositions(): boolean {
    const isOtherPosition = (label: LabelColumn): boolean => label.level === "position" && !this.namesSubsystems(label);
    return this.evidence.labels.some((label) => isOtherPosition(label) && splits(this.candidate.groups, label.groups));
  }

  get mixesQuantities(): boolean {
    const { evidence, candidate } = this;
    return evidence.fields.withRole("quantity").some((field) => splits(candidate.groups, evidence.groupsBy(field)));
  }

  private get hasPartHeader(): boolean {
    const level = this.candidate.names?.level;
    return level === "component" || level === "name";
  }

  /** The columns that are headed like subsystems, and divide the groups. */
  private get dividing(): LabelColumn[] {
    return this.rest.filter((label) => isUpper(label) && splits(this.candidate.groups, label.groups));
  }

  private namesSubsystems({ field }: LabelColumn): boolean {
    return this.candidate.levels.some((level) => level.field === field);
  }
}

/** 0 for "Subsystem", and more for each lower header. */
function rankOf(label: LabelColumn): number {
  return isUpper(label) ? UPPER_LEVELS.indexOf(label.level) : Infinity;
}

function shareAWord(names: readonly string[]): boolean {
  const words = wordsIn(names[0]).filter((word) => word.length > 2 && !parseHeader(word).label);
  return words.some((word) => names.every((name) => wordsIn(name).includes(word)));
}
