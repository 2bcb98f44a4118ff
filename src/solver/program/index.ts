// What the methods see: choices as numbers, with their objective, the rows that limit them and the rules between them.
//
//   system.ts         totals that are not plain sums, as in a diagram
//   restrict.ts       a program over some of the choices
//   dominance.ts      drops useless choices
//   shortlist.ts      keeps the best few designs
//   tally.ts          follows one design as it changes; system-tally.ts and totals-tree.ts do so for a system
import type { StopReason } from "../../model/design/result";
import type { Meter, Work } from "../work";
import { lossCharge, lossIn, plainSum, sumIn, type System } from "./system";

export { restrict, restrictTo, type Subprogram } from "./restrict";

/** A quantity that adds up over a design, with a value of 0 or more for each choice. */
export interface Metric {
  readonly values: Float64Array;
  /** Totals that differ by less than this share are equal. 0 for whole numbers, which are exact. */
  readonly tolerance: number;
  /** In a program with a `system`, the total also counts its loss and its chance of failure at these prices. */
  readonly perLoss?: number;
  readonly perFailure?: number;
}

export interface Row {
  readonly metric: Metric;
  readonly capacity: number;
}

/** Holds if the subsystem takes one of these choices. */
export interface Side {
  readonly subsystem: number;
  readonly choices: readonly number[];
}

/** No design may hold on every side. */
export type Conflict = readonly Side[];

/**
 * Take one choice per subsystem so that the objective is least, then the first row's usage, then the choices' order.
 * A budget minimises loss (−log reliability) with cost as the first row; a target swaps the two.
 */
export interface Program {
  /** Subsystem s has the choices from start[s] up to start[s + 1]. */
  readonly start: Int32Array;
  readonly objective: Metric;
  readonly rows: readonly Row[];
  readonly conflicts: readonly Conflict[];
  /** Present where totals are not plain sums. */
  readonly system?: System;
  /**
   * For each subsystem, a number that it shares with those that a buyer cannot tell from it. Where this is present, a
   * ranking may list only one of the designs that differ in which of them takes which choice.
   */
  readonly kinds?: Int32Array;
}

export interface Found {
  readonly picks: Int32Array;
  readonly objective: number;
  /** Of the first row. */
  readonly usage: number;
}

/** With no `stop`, the designs are proven to be the best, in order, and an empty list proves that there is none. */
export interface Outcome {
  readonly designs: readonly Found[];
  /** No design has a lower objective. */
  readonly bound: number;
  readonly stop?: StopReason;
}

/** Finds the best `count` designs of a program whose objective is linear in the loss. */
export type LinearSolver = (program: Program, count: number, meter: Meter) => Work<Outcome>;

export const NO_DESIGN: Outcome = { designs: [], bound: Infinity };

export function proven(best: Found | undefined): Outcome {
  return best ? { designs: [best], bound: best.objective } : NO_DESIGN;
}

export function subsystemCount({ start }: Pick<Program, "start">): number {
  return start.length - 1;
}

export function choiceCount({ start }: Pick<Program, "start">): number {
  return start[start.length - 1];
}

/** One row and no rules: a multiple-choice knapsack. */
export function isPlain({ rows, conflicts, system }: Program): boolean {
  return rows.length === 1 && conflicts.length === 0 && !system;
}

/** The program without its further limits and its rules. */
export function plainOf(program: Program): Program {
  return { ...program, rows: program.rows.slice(0, 1), conflicts: [] };
}

export function isWhole(metric: Metric): boolean {
  return metric.tolerance === 0;
}

export function toleranceAt(metric: Metric, total: number): number {
  return metric.tolerance * total;
}

/** The highest total that is truly lower than this one. */
export function justBelow(metric: Metric, total: number): number {
  return total - (isWhole(metric) ? 1 : Math.max(4 * toleranceAt(metric, total), Number.MIN_VALUE));
}

export function justAbove(metric: Metric, total: number): number {
  return total + (total - justBelow(metric, total));
}

export function totalOf({ values }: Metric, picks: Int32Array): number {
  return plainSum(values, picks);
}

/** A metric's total with all that the program's system adds to its plain sum. */
export function totalIn({ system }: Pick<Program, "system">, metric: Metric, picks: Int32Array): number {
  const isCharged = system && (metric.perLoss ?? metric.perFailure) !== undefined;
  return sumIn(system, metric, picks) + (isCharged ? lossCharge(metric, lossIn(system, picks)) : 0);
}

/** The totals of taking the lowest and the highest value in every subsystem. */
export function extremesOf(start: Int32Array, values: Float64Array): { least: number; most: number } {
  let least = 0;
  let most = 0;
  for (let s = 0; s + 1 < start.length; s++) {
    let low = Infinity;
    let high = 0;
    for (let c = start[s]; c < start[s + 1]; c++) {
      if (values[c] < low) low = values[c];
      if (values[c] > high) high = values[c];
    }
    least += low;
    most += high;
  }
  return { least, most };
}

/** Whether some row is over its capacity even at its lowest. */
export function overrunsAnyway({ start, rows }: Program): boolean {
  return rows.some((row) => extremesOf(start, row.metric.values).least > row.capacity);
}

export function foundAt(program: Program, picks: Int32Array): Found {
  return {
    picks,
    objective: totalIn(program, program.objective, picks),
    usage: totalIn(program, program.rows[0].metric, picks),
  };
}

export function compareTotals(metric: Metric, a: number, b: number): number {
  return Math.abs(a - b) <= toleranceAt(metric, Math.min(a, b)) ? 0 : a - b;
}

/** Negative if `a` is better by objective, then by usage. */
export function compareValues(program: Program, a: Omit<Found, "picks">, b: Omit<Found, "picks">): number {
  return (
    compareTotals(program.objective, a.objective, b.objective) ||
    compareTotals(program.rows[0].metric, a.usage, b.usage)
  );
}

export function compareDesigns(program: Program, a: Found, b: Found): number {
  let order = compareValues(program, a, b);
  for (let s = 0; order === 0 && s < a.picks.length; s++) order = a.picks[s] - b.picks[s];
  return order;
}

export function betterOf(program: Program, a: Found | undefined, b: Found | undefined): Found | undefined {
  if (!a || !b) return a ?? b;
  return compareDesigns(program, a, b) <= 0 ? a : b;
}

export function brokenConflict({ conflicts }: Program, picks: Int32Array): Conflict | undefined {
  return conflicts.find((sides) => sides.every((side) => side.choices.includes(picks[side.subsystem])));
}

export function isFeasible(program: Program, picks: Int32Array): boolean {
  return (
    program.rows.every((row) => totalIn(program, row.metric, picks) <= row.capacity) && !brokenConflict(program, picks)
  );
}

/** The conflict that rules out exactly this design. */
export function excluding(picks: Int32Array): Conflict {
  return Array.from(picks, (choice, subsystem) => ({ subsystem, choices: [choice] }));
}

export function withCapacity(program: Program, capacity: number): Program {
  return { ...program, rows: [{ metric: program.rows[0].metric, capacity }, ...program.rows.slice(1)] };
}
