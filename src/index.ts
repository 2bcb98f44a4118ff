import { type Alternatives, alternativesWork } from "./analysis/alternatives";
import { type Curve, curveWork } from "./analysis/curve";
import { type Evaluation, evaluateWork } from "./analysis/evaluate";
import { type Upgrades, upgradesWork } from "./analysis/upgrades";
import type { Catalog } from "./model/catalog";
import { parseOptions, type SolveOptions } from "./model/options";
import type { Result } from "./model/result";
import { solveMilpBlocking } from "./node/blocking-highs";
import { solveWork } from "./solver/solve";
import { finish } from "./solver/work";
import type { Cells } from "./table/grid";
import { readDesign } from "./table/own-design";
import { catalogFrom } from "./table/read";

export type { Alternative, Alternatives } from "./analysis/alternatives";
export type { Curve } from "./analysis/curve";
export type { Comparison, Evaluation } from "./analysis/evaluate";
export type { Risk, Upgrades } from "./analysis/upgrades";
export type { Catalog } from "./model/catalog";
export type { Design, DesignLine } from "./model/design";
export type { SolveOptions } from "./model/options";
export { InputError, type Problem } from "./model/problem";
export type { Result, Solved, Stats, Trial, Unsolved } from "./model/result";
export type { Cells } from "./table/grid";

export interface ReadOptions extends SolveOptions {
  /** The address of the first cell, so that problems name the right cells. Default A1. */
  readonly origin?: string;
  /** A range of costs. The cells are then reliabilities in the same shape. */
  readonly costs?: Cells;
}

/** Reads a table of modules. Throws an InputError that lists every faulty cell. */
export function readCatalog(cells: Cells, { origin, costs, ...options }: ReadOptions = {}): Catalog {
  return catalogFrom(
    { table: { cells, origin }, costs: costs && { cells: costs, origin: "costs!A1" } },
    parseOptions(options),
  );
}

/** The most reliable design within a budget, or the cheapest that reaches a target. */
export function solve(catalog: Catalog, options: SolveOptions = {}): Result {
  return finish(solveWork(catalog, parseOptions(options)), solveMilpBlocking);
}

/** The best reliability at every cost. */
export function curve(catalog: Catalog, options: SolveOptions = {}): Curve {
  return finish(curveWork(catalog, parseOptions(options)), solveMilpBlocking);
}

/** The next best designs and how each differs from the best. */
export function alternatives(catalog: Catalog, options: SolveOptions = {}): Alternatives {
  return finish(alternativesWork(catalog, parseOptions(options)), solveMilpBlocking);
}

/** Each subsystem's share of the risk and its next upgrade, and the least extra budget that helps. */
export function upgrades(catalog: Catalog, options: SolveOptions = {}): Upgrades {
  return finish(upgradesWork(catalog, parseOptions(options)), solveMilpBlocking);
}

/** A design as module names, as rows of subsystem, module and units, or as the lines of a result. */
export type OwnDesign = readonly (
  string | readonly unknown[] | { readonly subsystem: string; readonly module: string; readonly units?: number }
)[];

/** Rates a design that you have, and compares it with the optimum for its cost and for its reliability. */
export function evaluate(catalog: Catalog, design: OwnDesign, options: SolveOptions = {}): Evaluation {
  const cells = design.map((line) =>
    typeof line !== "object" ? [line] : "subsystem" in line ? [line.subsystem, line.module, line.units] : line,
  );
  return finish(evaluateWork(catalog, readDesign(catalog, { cells }), parseOptions(options)), solveMilpBlocking);
}
