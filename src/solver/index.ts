// The solver's entry. `analysis` imports from here and from no other file of the solver.
//
// A catalog and its options become a question, the question a program of numbers, and a search of that program an
// answer. solve.ts takes those steps in turn.
//
//   question/   turns a catalog into a program
//   program/    the choices, their costs and the limits, as arrays
//   structure/  the chance that a diagram's system fails, given that of each block
//   diagram/    reduces and searches a system that is no plain chain
//   ants/       AS-2Swap and its relatives
//   exact/      the methods that prove
//   answer/     checks the design that was found, and words the result
export { type ResultWithSolution, answerWork, solveWork } from "./solve";
export { diagnose } from "./answer/cures";
export { STOP_TEXTS } from "./answer/message";
export { exchanged, neighboursOf, solveOrImprove } from "./ants/improve";
export { ints, range } from "./arrays";
export { rankDesigns, solveExactly } from "./exact";
export { frontsOf } from "./exact/knapsack/fronts";
export { mergeStates, NO_MOVES, type Sieve, PartialDesigns, STAYED, Trail } from "./exact/knapsack/trail";
export {
  choiceCount,
  compareTotals,
  compareValues,
  type Found,
  foundAt,
  isFeasible,
  isPlain,
  isWhole,
  justAbove,
  justBelow,
  NO_DESIGN,
  type Outcome,
  type Program,
  restrict,
  subsystemCount,
  toleranceAt,
  totalIn,
  withCapacity,
} from "./program";
export { lossOfBlock } from "./program/system";
export { tallyOf } from "./program/system-tally";
export { demandsOf, type Question, questionOf } from "./question";
export { choicesOf, lossOf, partsOf } from "./question/choices";
export {
  budgetProgram,
  checked,
  checkedFigures,
  lifeCycleProgram,
  lossAllowedBy,
  lossProgram,
  MOST_LIVING_LOSS,
  picksOf,
  selectionOf,
  type Space,
  spaceOf,
} from "./question/space";
export { prove, type Solution, withImprovement } from "./search";
export { DEAD_LOSS } from "./structure/loss";
export { type Control, Meter, type Work } from "./work";
