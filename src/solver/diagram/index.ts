// Solves a system that is no plain chain. Each block is reduced to a list of the ways to build it. If all can be
// listed, they form a chain for the exact methods. What stays entangled is searched: the search splits a range of builds
// in two, and bounds each half.
//
//   reduction.ts     reduces a whole diagram, and remembers that for the next question
//   reduce.ts        reduces one block, to the undominated builds of builds.ts
//   tangle.ts        what is left: listed blocks, called atoms, of which some are tied into the knots of knot.ts
//   fold.ts          the program whose subsystems are those atoms
//   prove.ts         searches a tangle, or lists its knots one by one with listing.ts
//   search.ts        the branch and bound, which tells best-designs.ts what it finds
//   box.ts           the builds that are still open in a branch
//   relaxation.ts    bounds a box, with the tangent of tangent.ts and the prices of prices.ts
//   halves.ts        where to split a box
//   symmetry.ts      which atoms can be swapped, so that path.ts can pass over mirror images
import { type LinearSolver, NO_DESIGN, type Outcome, type Program } from "../program";
import type { DiagramSystem } from "../program/system";
import type { Meter, Work } from "../work";
import { type Folded, foldedOf } from "./fold";
import { solveAsChain, TangleProof } from "./prove";
import { reductionOf } from "./reduction";
import { goalOf, BoxRelaxation } from "./relaxation";

/** A search starts from the best of this many earlier answers. */
const MOST_REMEMBERED = 50;

/** The best `count` designs of a diagram. What reduces to a chain goes to `solveChain`. */
export function* solveDiagram(
  program: Program,
  system: DiagramSystem,
  count: number,
  solveChain: LinearSolver,
  meter: Meter,
): Work<Outcome> {
  const reduction = yield* reductionOf(program, system, count, meter);
  if (!reduction) return { designs: [], bound: 0, stop: meter.stop ?? "memory limit" };
  const { tangle, tracked, symmetries, answers } = reduction;
  if (tangle.atoms.some(({ size }) => size === 0)) return NO_DESIGN;
  const tangled = { program, tangle, tracked, symmetries };
  if (tangle.knots.length === 0) return yield* solveAsChain(tangled, count, solveChain, meter);

  const outcome = yield* new TangleProof(tangled, count, solveChain).run(answers, meter);
  answers.unshift(...outcome.designs.map(({ picks }) => picks));
  answers.splice(MOST_REMEMBERED);
  return outcome;
}

/** A diagram's program over its reduced blocks, with each build's penalty if it is no chain. Undefined if it has no design. */
export function* foldDiagram(
  program: Program,
  system: DiagramSystem,
  meter: Meter,
): Work<(Folded & { readonly penalty?: Float64Array }) | undefined> {
  const reduction = yield* reductionOf(program, system, 1, meter);
  if (!reduction) return undefined;
  const { tangle, tracked } = reduction;
  if (tangle.atoms.some(({ size }) => size === 0)) return undefined;
  const folded = foldedOf(program, tangle, tracked);
  if (tangle.knots.length === 0) return folded;
  return { ...folded, penalty: new BoxRelaxation(tangle, goalOf(program, tracked), meter).regrets() };
}
