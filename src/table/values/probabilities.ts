import { quote } from "../../model/text";
import { scaled } from "../../model/text/numbers";
import { parseSuffix } from "../../model/units";
import { probabilityScaleOf } from "../../model/units/meanings";
import { type Field, titleOf } from "../columns";
import { holdsUnavailability } from "../columns/field";
import type { Cell } from "../grid";
import { type Notices, ProblemList } from "../notices";
import { answerFor } from "../words/choices";
import type { NumberReader } from "./numbers";

/** A formula sees 0.005 in a cell that shows 0.5%. */
export const PERCENT_DOUBT =
  "These are read as percentages, so 0.5 is 0.5%. If the cells are formatted as percentages, take the % out of the header.";

const PERCENT = 0.01;

/** How many of a column's bare numbers look like each kind of probability. */
interface ScaleCounts {
  /** Above 0, and at most 1. */
  fractions: number;
  aboveOne: number;
  /** From 50 to 100. */
  likelyPercents: number;
}

export function showsPercent({ format }: Cell): boolean {
  return format !== undefined && format.includes("%") && format.replace(/"[^"]*"|\\./g, "").includes("%");
}

/** Whether it is a chance of working, which lies near 1, so that its size shows its scale. */
function isChanceOfWorking(field: Field): boolean {
  if (holdsUnavailability(field)) return false;
  const { role } = field;
  return role === "reliability" || role === "switch reliability" || role === "availability";
}

/** Reads probabilities, deciding for each column whether its bare numbers are fractions or percentages. */
export class ProbabilityReader {
  /** What multiplies each column's bare numbers. Undefined where that has been asked. */
  private readonly scales = new Map<Field, number | undefined>();

  constructor(
    private readonly lines: readonly number[],
    private readonly numbers: NumberReader,
    private readonly notices: Notices,
  ) {}

  read(field: Field, cell: Cell): number | undefined {
    const { errors } = this.notices;
    const what = holdsUnavailability(field) ? "unavailability" : (field.role ?? "probability");
    if (!this.scales.has(field)) this.scales.set(field, this.decideScale(field));
    const columnScale = this.scales.get(field);
    const amount = this.numbers.read(field, cell, what, errors);
    if (!amount || columnScale === undefined) return undefined;
    const { value, suffix } = amount;
    if (suffix && isMoreThanAShare(suffix))
      return errors.add(
        cell,
        `The ${what} ${quote(cell.text)} has a unit. Type a fraction such as 0.95, or a percentage such as 95%.`,
      );

    const ownScale = this.numbers.unitShown(cell, amount)?.share;
    if (ownScale) return this.withinRange(cell, what, value, ownScale);
    if (columnScale === 1 || showsPercent(cell)) return this.withinRange(cell, what, value, 1);
    if (!isChanceOfWorking(field) || value <= 0 || value > 1) return this.withinRange(cell, what, value, columnScale);
    return errors.add(
      cell,
      `The ${what} ${value} looks like a fraction, but the others in its column are percentages. Use one scale.`,
    );
  }

  private withinRange(cell: Cell, what: string, value: number, scale: number): number | undefined {
    const probability = scaled(value, scale);
    if (probability >= 0 && probability <= 1) return probability;
    const mayBePercent = scale === 1 && value >= 2 && value <= 100;
    const cure = mayBePercent ? `If it is a percentage, type ${scaled(value, PERCENT)} or ${value}%.` : "Correct it.";
    const highest = scale === PERCENT ? "100%" : "1";
    return this.notices.errors.add(cell, `The ${what} ${cell.text} is not between 0 and ${highest}. ${cure}`);
  }

  private decideScale(field: Field): number | undefined {
    const stated = probabilityScaleOf(field.unit);
    if (field.unit.unclear !== undefined) return this.askScale(field, quote(field.unit.unclear));
    if (isChanceOfWorking(field))
      return stated < PERCENT ? this.askScale(field, "Its scale") : this.scaleBySize(field, stated);
    if (stated === PERCENT && field.headerCell.grid.isFromFormula) {
      const { fractions, aboveOne } = this.tally(field);
      if (fractions > 0 && aboveOne === 0) this.notices.warnings.add(field.headerCell, PERCENT_DOUBT);
    }
    return stated;
  }

  /** The numbers overrule the header, with a warning. */
  private scaleBySize(field: Field, stated: number): number {
    const { fractions, aboveOne, likelyPercents } = this.tally(field);
    const warn = (message: string): void => this.notices.warnings.add(field.headerCell, message);
    if (stated === 1) {
      const arePercents = likelyPercents > fractions && 2 * likelyPercents > aboveOne;
      if (arePercents) warn("These values lie above 1 and are read as percentages.");
      return arePercents ? PERCENT : 1;
    }
    if (aboveOne > 0) return PERCENT;
    if (fractions > 0)
      warn("The header says percent, but no value lies above 1, so they are read as fractions: 0.95 is 95%.");
    return 1;
  }

  private tally(field: Field): ScaleCounts {
    const tally = { fractions: 0, aboveOne: 0, likelyPercents: 0 };
    // A faulty cell is reported when it is read.
    const unheard = new ProblemList();
    for (const line of this.lines) {
      const cell = field.at(line);
      const amount = cell.isVacant || showsPercent(cell) ? undefined : this.numbers.read(field, cell, "", unheard);
      if (!amount || amount.value <= 0 || this.numbers.unitShown(cell, amount)?.share) continue;
      if (amount.value <= 1) tally.fractions++;
      else tally.aboveOne++;
      if (amount.value >= 50 && amount.value <= 100) tally.likelyPercents++;
    }
    return tally;
  }

  private askScale(field: Field, culprit: string): undefined {
    const { headerCell, role } = field;
    return this.notices.errors.ask(
      headerCell,
      `${culprit} in ${titleOf(field)} is not understood, and could change its values. What are they?`,
      [
        answerFor("plain probabilities", `${role} (fraction)`, headerCell),
        answerFor("percentages", `${role} (%)`, headerCell),
      ],
    );
  }
}

function isMoreThanAShare(suffix: string): boolean {
  return Object.values({ ...parseSuffix(suffix), share: undefined }).some(Boolean);
}
