// A design that shows that a cure works.
import { assess, type Assessment } from "../../../model/design";
import type { Need } from "../../../model/design/result";
import { InputError } from "../../../model/problem";
import { solveExactly } from "../../exact";
import type { Found, Metric, Row } from "../../program";
import { selectionOf, type Space } from "../../question/space";
import type { Meter, Work } from "../../work";

/** Why there is no design, and the values at which there would be one. */
export interface Diagnosis {
  readonly message: string;
  readonly needs: readonly Need[];
}

export function withNoCure(message: string): Diagnosis {
  return { message, needs: [] };
}

/** Marks needs that work only if all of them are met. */
export function together(needs: readonly Need[]): Need[] {
  return needs.map((need) => ({ ...need, together: true }));
}

export type Witness = Assessment & Pick<Found, "picks">;

export interface LeastWitness {
  readonly design: Witness | undefined;
  /** Whether no design has less, or with no design, that there is none. */
  readonly isProven: boolean;
}

/** The design with the least of an objective, within just these rows and conflicts. */
export function* leastDesign(
  space: Space,
  objective: Metric,
  rows: readonly Row[],
  meter: Meter,
  conflicts = space.conflicts,
): Work<LeastWitness> {
  const program = {
    start: space.choices.start,
    objective,
    rows: rows.length > 0 ? rows : [{ metric: space.cost, capacity: Infinity }],
    conflicts,
    // The system is copied because its reductions are kept, and hold for one set of rules.
    system: space.system && { ...space.system },
  };
  const { designs, stop } = yield* solveExactly(program, meter);
  if (designs.length === 0) return { design: undefined, isProven: !stop };
  const [{ picks }] = designs;
  return { design: { ...assess(space.scope, selectionOf(space, picks)), picks }, isProven: !stop };
}

/** A space that is wider than the question's may be too large or not modelled. That costs a cure, and not the answer. */
export function unlessRefused(makeSpace: () => Space): Space | undefined {
  try {
    return makeSpace();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
