import { type Life, logReliabilityAfter } from "../../model/catalog";
import { boundFrom } from "../../model/measure/counts";
import { complement, logOf } from "../../model/measure/reliability";
import type { Problem } from "../../model/problem";
import { HOURS_PER_YEAR } from "../../model/units/lexicon";
import { horizonOf } from "../../model/units/meanings";
import { type Entry, type Field, titleOf } from "../columns";
import type { Cell } from "../grid";
import type { Notices } from "../notices";
import { answerFor } from "../words/choices";
import { isProbability, nameOf, ratingKindOf } from "../words/roles";
import { CountReader } from "./counts";
import { LifeReader } from "./lives";
import { type NumberReader, ZERO_CURE } from "./numbers";
import type { ProbabilityReader } from "./probabilities";
import { agree, type Rating, withHazardTimes } from "./rating";

export interface RatingSettings {
  readonly missionTime: number | undefined;
  readonly hasRepairTimes: boolean;
  /** For availability, a life counts before a bare probability. */
  readonly prefersLives: boolean;
  /** At which counted failures are rated. */
  readonly confidence: number;
  /** The columns whose figures hold for a whole line, though their headers do not say so. */
  readonly lineFigures: ReadonlySet<Field>;
}

/** With no mission time, lives are rated at this, so that modules can still be compared. */
const PROVISIONAL_HOURS = HOURS_PER_YEAR;

/** One column's word on a module. */
interface ColumnRating {
  readonly field: Field;
  readonly asWritten: Rating;
  /** For all the parts of the line. */
  readonly ofSet: Rating;
}

/** Turns whichever of its rating columns a module has filled in into the rating of its whole set of parts. */
export class RatingReader {
  /** The columns that were read and hold for a stated time. */
  readonly horizons = new Map<Field, number>();
  /** The want of a mission time, which keeps no table from being read and shown. */
  untimed: Problem | undefined;
  /** Present once a module has been rated from counted failures. */
  confidence: number | undefined;
  /** The columns that were read as a whole line's, though their headers do not say so. */
  readonly lineFigures: Set<Field>;
  private readonly lives: LifeReader;
  private readonly counts: CountReader;

  constructor(
    numbers: NumberReader,
    private readonly probabilities: ProbabilityReader,
    private readonly settings: RatingSettings,
    private readonly notices: Notices,
  ) {
    this.lineFigures = new Set(settings.lineFigures);
    this.lives = new LifeReader(numbers, notices);
    this.counts = new CountReader(numbers, notices);
  }

  read(entry: Entry, quantity: number): Rating | undefined {
    const { line, slot } = entry;
    const [first] = slot.ratings;
    if (slot.ratings.length === 1 && isStated(first, line)) return this.readFigure(first, entry, quantity)?.ofSet;
    const filled = slot.ratings.filter((field) => isStated(field, line));
    if (filled.length > 0) return this.readSeveral(this.thoseThatCount(filled), entry, quantity);

    const failures = slot.ratings.find((field) => field.role === "failures");
    if (failures && (slot.ratings.length === 1 || this.counts.isStarted(failures, entry)))
      return this.readCounts(failures, entry, quantity);
    return this.readZero(entry, quantity);
  }

  /** The figure in one column, as it is written there. */
  readAsWritten(field: Field, entry: Entry): Rating | undefined {
    const cell = field.at(entry.line);
    if (isProbability(field.role)) return this.readProbability(field, cell);
    this.noteWantOfTime(field);
    const life = this.lives.read(field, cell, entry);
    return life && this.ratingOfLife(life);
  }

  private readFigure(field: Field, entry: Entry, quantity: number): ColumnRating | undefined {
    const asWritten = this.readAsWritten(field, entry);
    if (!asWritten) return undefined;
    const isOfLine = field.meaning.isLineTotal || this.settings.lineFigures.has(field);
    return { field, asWritten, ofSet: isOfLine ? asWritten : withHazardTimes(asWritten, quantity) };
  }

  /** Of several filled columns: those that the user named, and those of the kind that the question can use. */
  private thoseThatCount(filled: readonly Field[]): readonly Field[] {
    const named = filled.filter((field) => field.choice);
    const candidates = named.length > 0 ? named : filled;
    const lives = candidates.filter((field) => !isProbability(field.role));
    const probabilities = candidates.filter((field) => isProbability(field.role));
    if (lives.length === 0 || probabilities.length === 0) return candidates;
    if (this.settings.prefersLives) return lives;
    if (this.settings.missionTime !== undefined) return candidates;
    if (this.notices.isFirst("unused", lives[0].headerCell))
      this.notices.warnings.add(
        lives[0].headerCell,
        `With no mission time, ${titleOf(lives[0])} is not used where a row has ${titleOf(probabilities[0])}.`,
      );
    return probabilities;
  }

  /** The first column counts, and the others must agree with it. */
  private readSeveral(fields: readonly Field[], entry: Entry, quantity: number): Rating | undefined {
    const figures = fields.flatMap((field) => this.readFigure(field, entry, quantity) ?? []);
    if (figures.length < fields.length) return undefined;
    const [first, ...others] = figures;
    // A figure that is not headed as a total is the line's where another, times the quantity, agrees with it.
    const isOfLine = others.some(({ ofSet }) => !agree(first.ofSet, ofSet) && agree(first.asWritten, ofSet));
    if (isOfLine) this.lineFigures.add(first.field);
    const rating = isOfLine ? first.asWritten : first.ofSet;
    const rival = others.find(({ ofSet, asWritten }) => !agree(rating, ofSet) && !agree(rating, asWritten))?.field;
    if (!rival) return rating;
    if (!this.notices.isFirst("rival", rival.headerCell)) return undefined;
    return this.notices.errors.ask(
      rival.at(entry.line),
      `${titleOf(first.field)} and ${titleOf(rival)} give different reliabilities. Keep one in each row, or say which counts.`,
      [first.field, rival].map(({ header, role = "", headerCell }) => answerFor(header, role, headerCell)),
    );
  }

  /** No rating is filled in, unless a 0 is meant. */
  private readZero(entry: Entry, quantity: number): Rating | undefined {
    const { errors, zeros } = this.notices;
    const { line, slot } = entry;
    const mayBeZero = ({ role }: Field): boolean => role !== "failures" && ratingKindOf(role) !== "life";
    const field = slot.ratings.find((rating) => mayBeZero(rating) && rating.at(line).value === 0);
    if (!field) {
      const name = slot.ratings.length > 1 ? "reliability" : nameOf(slot.ratings[0]);
      return errors.add(slot.ratings[0].at(line), `The ${name} is missing. Type it in, or remove the row.`);
    }
    const cell = field.at(line);
    if (cell.grid.zeroMayBeBlank) {
      // A blank taken for a failure rate of 0 would make a perfect module, which would then be chosen.
      if (field.role !== "reliability" || slot.ratings.length > 1)
        return errors.add(cell, `The ${nameOf(field)} is blank or 0. ${ZERO_CURE}`, "trustZeros");
      zeros.add(cell, `The reliability is read as 0. ${ZERO_CURE}`, "trustZeros");
    }
    return this.readFigure(field, entry, quantity)?.ofSet;
  }

  private readCounts(field: Field, entry: Entry, quantity: number): Rating | undefined {
    const counts = this.counts.read(field, entry, quantity);
    if (!counts) return undefined;
    this.confidence = this.settings.confidence;
    const { failureRate, failureProbability = 1 } = boundFrom(counts, this.confidence);
    if (failureRate !== undefined) this.noteWantOfTime(field);
    const ofPart =
      failureRate === undefined
        ? ratingOfFailure(failureProbability)
        : this.ratingOfLife({ scale: 1 / failureRate, shape: 1 });
    return withHazardTimes({ ...ofPart, counts }, quantity);
  }

  private readProbability(field: Field, cell: Cell): Rating | undefined {
    const probability = this.probabilities.read(field, cell);
    if (probability === undefined) return undefined;
    const rating =
      field.role === "reliability"
        ? { reliability: probability, logReliability: logOf(probability), life: undefined }
        : ratingOfFailure(probability);
    const horizon = horizonOf(field.unit);
    if (horizon === undefined) return rating;
    this.horizons.set(field, horizon);
    // Subtracting from 0 gives a perfect module a life of +∞, where a minus sign would give it −∞.
    const life = { scale: horizon / (0 - rating.logReliability), shape: 1 };
    return (this.settings.missionTime ?? horizon) === horizon ? { ...rating, life } : this.ratingOfLife(life);
  }

  private ratingOfLife(life: Life): Rating {
    const logReliability = logReliabilityAfter(life, this.settings.missionTime ?? PROVISIONAL_HOURS);
    return { reliability: Math.exp(logReliability), logReliability, life };
  }

  private noteWantOfTime(field: Field): void {
    if (this.settings.missionTime !== undefined || this.untimed) return;
    const plain = `${titleOf(field)} needs a mission time to give a reliability.`;
    const otherCure = this.settings.hasRepairTimes ? ", or set measure to availability" : "";
    const message = `${plain} Set mission-time, as in 8760 (hours) or 1y${otherCure}.`;
    this.untimed = { cell: field.headerCell.name, message, option: "missionTime", plain };
  }
}

/** Whether a column gives a figure for the line, and not just a count to make one from. */
export function isStated(field: Field, line: number): boolean {
  return field.role !== "failures" && !field.at(line).isVacant;
}

function ratingOfFailure(probability: number): Rating {
  return { reliability: complement(probability), logReliability: Math.log1p(-probability), life: undefined };
}
