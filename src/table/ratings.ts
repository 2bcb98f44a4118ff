import { type Life, logReliabilityAfter } from "../model/catalog";
import { complement, logOf } from "../model/reliability";
import { quote } from "../model/text";
import { hoursIn } from "../model/time-units";
import type { Field, FieldCell } from "./entries";
import type { Findings } from "./findings";
import { isPercentHeader, timeUnitIn } from "./headers";
import type { NumberReader } from "./numbers";
import { PERCENT_DOUBT, type ProbabilityReader, showsPercent } from "./probabilities";
import { titleOf } from "./roles";

export interface Rating {
  readonly reliability: number;
  readonly logReliability: number;
  readonly life: Life | undefined;
}

export const isProbabilityField = ({ role }: Field): boolean =>
  role === "reliability" || role === "failure probability";

/** Datasheets round, so two figures for one module agree if their failure rates lie this close. */
const AGREEMENT = 0.05;
/** A rate with no unit that is below this is taken to be per hour. */
const HIGHEST_HOURLY_RATE = 1e-3;

export const ZERO_CURE =
  "A formula cannot tell 0 from a blank cell: type the value, or if it is 0, add the option trust-zeros.";

/** Turns whichever of its rating columns a module has filled in into a reliability. */
export class RatingReader {
  private readonly told = new Set<string>();
  private readonly units = new Map<Field, ReturnType<typeof timeUnitIn>>();

  constructor(
    private readonly numbers: NumberReader,
    private readonly probabilities: ProbabilityReader,
    private readonly missionTime: number | undefined,
    private readonly findings: Findings,
  ) {}

  read(ratings: readonly FieldCell[], shape: FieldCell | undefined): Rating | undefined {
    if (ratings.length === 1 && !ratings[0].cell.isVacant) return this.readOne(ratings[0], shape);
    let filled = ratings.filter(({ cell }) => !cell.isVacant);
    if (filled.length === 0) return this.readZero(ratings, shape);
    if (filled.some(({ field }) => field.chosen)) filled = filled.filter(({ field }) => field.chosen);
    const direct = filled.filter(({ field }) => isProbabilityField(field));
    if (this.missionTime === undefined && direct.length > 0 && direct.length < filled.length) {
      const unused = filled.filter((item) => !direct.includes(item))[0].field;
      if (this.isNews("unused", unused))
        this.findings.warnings.add(
          unused.headerCell,
          `With no mission time, ${titleOf(unused)} is not used where a row has ${titleOf(direct[0].field)}.`,
        );
      filled = direct;
    }
    const [first, ...others] = filled.map((item) => this.readOne(item, shape));
    const rival = others.findIndex((other) => first && other && !agree(first, other));
    if (rival < 0) return first;
    const [kept, { field, cell }] = [filled[0].field, filled[rival + 1]];
    const cure = `Keep one in each row, or say which counts with the option column, as in ${kept.role}=${cell.grid.letter(kept.headerCell.column)}.`;
    return this.isNews("rival", field)
      ? this.findings.errors.add(
          cell,
          `${titleOf(kept)} and ${titleOf(field)} give different reliabilities. ${cure}`,
          "column",
        )
      : undefined;
  }

  /** No rating is filled in, unless a 0 is meant. */
  private readZero(ratings: readonly FieldCell[], shape: FieldCell | undefined): Rating | undefined {
    const zero = ratings.find(
      ({ cell, field }) => cell.value === 0 && field.role !== "mtbf" && field.role !== "weibull scale",
    );
    const [{ cell }] = ratings;
    if (!zero)
      return this.findings.errors.add(
        cell,
        `The ${ratings.length > 1 ? "reliability" : nameOf(ratings[0].field)} is missing. Type it in, or remove the row.`,
      );
    if (zero.cell.grid.zeroMayBeBlank) {
      // A blank taken for a failure rate of 0 would make a perfect module, which would then be chosen.
      if (zero.field.role !== "reliability" || ratings.length > 1)
        return this.findings.errors.add(
          zero.cell,
          `The ${nameOf(zero.field)} is blank or 0. ${ZERO_CURE}`,
          "trustZeros",
        );
      this.findings.doubts.add(zero.cell, `The reliability is read as 0. ${ZERO_CURE}`, "trustZeros");
    }
    return this.readOne(zero, shape);
  }

  private readOne(item: FieldCell, shape: FieldCell | undefined): Rating | undefined {
    const { field } = item;
    if (isProbabilityField(field)) {
      const probability = this.probabilities.read(item);
      if (probability === undefined) return undefined;
      return field.role === "reliability"
        ? { reliability: probability, logReliability: logOf(probability), life: undefined }
        : { reliability: complement(probability), logReliability: Math.log1p(-probability), life: undefined };
    }
    const life = this.readLife(item, shape);
    if (this.missionTime === undefined) {
      const message = `${titleOf(field)} needs a mission time to give a reliability. Set mission-time, as in 8760 (hours) or 1y.`;
      return this.isNews("mission time")
        ? this.findings.errors.add(field.headerCell, message, "missionTime")
        : undefined;
    }
    if (!life) return undefined;
    const logReliability = logReliabilityAfter(life, this.missionTime);
    return { reliability: Math.exp(logReliability), logReliability, life };
  }

  private readLife(item: FieldCell, shapeCell: FieldCell | undefined): Life | undefined {
    const { field, cell } = item;
    const { errors } = this.findings;
    const isRate = field.role === "failure rate" || field.role === "fit";
    const quantity = this.numbers.read(item, nameOf(field), errors);
    if (!quantity) return undefined;
    const { value, unit } = quantity;
    if (isRate ? value < 0 : value <= 0)
      return errors.add(
        cell,
        `The ${nameOf(field)} ${cell.text} must be ${isRate ? "0 or more" : "above 0"}. Correct it.`,
      );
    const hours = unit ? this.hoursInCell(item, unit, isRate) : this.hoursInHeader(item, isRate, value);
    if (hours === undefined) return undefined;
    if (isRate) return { scale: hours / value, shape: 1 };
    if (field.role !== "weibull scale" || !shapeCell) return { scale: value * hours, shape: 1 };
    const shape = this.numbers.read(shapeCell, "Weibull shape", errors);
    if (shape && (shape.value <= 0 || shape.unit))
      return errors.add(shapeCell.cell, "The Weibull shape must be a number above 0. Correct it.");
    return shape && { scale: value * hours, shape: shape.value };
  }

  private hoursInCell({ field, cell }: FieldCell, unit: string, isRate: boolean): number | undefined {
    const stated = isRate ? timeUnitIn(unit === "%" ? `${field.header} %` : `(${unit})`, "failure rate") : undefined;
    const hours = stated ? (stated.kind === "stated" ? stated.hours : undefined) : hoursIn(unit);
    return (
      hours ??
      this.findings.errors.add(
        cell,
        `The unit of ${quote(cell.text)} is not known. Type the number alone, and put the unit in the header.`,
      )
    );
  }

  private hoursInHeader({ field, cell }: FieldCell, isRate: boolean, value: number): number | undefined {
    const unit = this.units.get(field) ?? timeUnitIn(field.header, field.role ?? "mtbf");
    this.units.set(field, unit);
    // A cell that shows 2% holds 0.02, which the header's % must not divide again.
    const isPercentRate = isRate && isPercentHeader(field.header);
    if (isPercentRate && cell.grid.isFromFormula && this.isNews("percent", field))
      this.findings.warnings.add(field.headerCell, PERCENT_DOUBT);
    if (unit.kind === "stated") return isPercentRate && showsPercent(cell) ? unit.hours / 100 : unit.hours;
    if (unit.kind === "none" && !(isRate && value >= HIGHEST_HOURLY_RATE)) {
      if (this.isNews("hours", field))
        this.findings.warnings.add(
          field.headerCell,
          `${titleOf(field)} gives no unit, and is read as ${isRate ? "per hour" : "hours"}.`,
        );
      return 1;
    }
    const units = isRate
      ? '"(per hour)", "(per million hours)", "(per year)" or "(FIT)"'
      : '"(h)", "(days)" or "(years)"';
    return this.isNews("unit", field)
      ? this.findings.errors.add(
          field.headerCell,
          `The unit of ${titleOf(field)} is not clear. End its header with ${units}.`,
          "column",
        )
      : undefined;
  }

  /** What holds for a whole column is said once. */
  private isNews(topic: string, field?: Field): boolean {
    const key = `${topic} ${field?.headerCell.localName}`;
    return !this.told.has(key) && this.told.add(key).has(key);
  }
}

function nameOf({ role = "reliability" }: Field): string {
  return role === "mtbf" || role === "fit" ? role.toUpperCase() : role.replace("weibull", "Weibull");
}

function agree(a: Rating, b: Rating): boolean {
  return (
    a.logReliability === b.logReliability ||
    Math.abs(a.logReliability - b.logReliability) <= AGREEMENT * -Math.max(a.logReliability, b.logReliability)
  );
}
