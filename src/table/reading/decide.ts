// Chooses among the readings of a table or a diagram by their points. If the best has 13, a rival with 8 is passed over, one
// with 10 is offered in an assumption, and one with 12 leads to a question.
import { joined, type Setting } from "../../model/options";
import { type Answer, InputError, type Problem, question } from "../../model/problem";
import type { Cell } from "../grid";
import { assumption } from "../notices";

/** Readings within this many points of the best are a tie, and are put to the user. */
export const TIE = 2;
/** A reading this far behind the best is not worth a word. */
export const CLEAR = 5;

/** What a reading comes to. */
export interface ReadingOutcome {
  /** Equal for readings that give the same system. */
  readonly key: string;
  /** "4 subsystems: Blower, Mixer…, one module each is bought" */
  readonly words: string;
  /** The cell that the doubt hangs on. */
  readonly cell: Cell;
  /** The options that pin this reading. */
  readonly pins: readonly Setting[];
}

/** One way to read a table or a diagram. Both functions throw an InputError where it does not work out. */
export interface Proposal<T> {
  readonly score: number;
  outcome(): ReadingOutcome;
  apply(): T;
}

/** A proposal with what came of applying it: a value or an error. */
interface Tried<T> {
  readonly proposal: Proposal<T>;
  readonly outcome?: ReadingOutcome;
  readonly value?: T;
  readonly error?: InputError;
}

/** A reading that works out, or would once a further question is answered. */
type Possible<T> = Tried<T> & { readonly outcome: ReadingOutcome };

/** Whether the user can settle each of these problems by choosing an answer. */
export function areQuestions(problems: readonly Problem[]): boolean {
  return problems.every(({ answers }) => answers);
}

/** The first of those with the highest score. */
export function bestOf<P extends { readonly score: number }>(proposals: readonly P[]): P {
  return proposals.reduce((best, other) => (other.score > best.score ? other : best));
}

/**
 * Takes the reading that is ahead, and says so unless it is clearly ahead. A tie is thrown as one question. `what` starts
 * those messages: "The table" or "The diagram".
 */
export function decide<T>(proposals: readonly Proposal<T>[], what: string): { value: T; assumptions: Problem[] } {
  const best = bestOf(proposals);
  const near = proposals.filter(({ score }) => score === best.score || best.score - score < CLEAR);
  if (near.length === 1) return { value: best.apply(), assumptions: [] };

  const tried = near.sort((a, b) => b.score - a.score).map(attempt);
  const possible = distinctAndPossible(tried);
  const tied = possible.filter(({ proposal }) => best.score - proposal.score < TIE);
  if (tied.length > 1) {
    const inOrder = proposals.flatMap((proposal) => possible.filter((one) => one.proposal === proposal));
    const answers = answersFor(inOrder.map(({ outcome }) => outcome));
    const plain = `${what} can be read in more than one way. Which is meant?`;
    throw new InputError([question(tied[0].outcome.cell.name, plain, answers)]);
  }

  const taken: Tried<T> = tied[0] ?? tried[0];
  if (taken.error) throw taken.error;
  const rivals = possible.filter((other) => other !== taken && !other.error).map(({ outcome }) => outcome);
  const isGuess = rivals.length > 0 || taken.proposal.score < best.score;
  const assumptions = isGuess && taken.outcome ? [stateGuess(what, taken.outcome, rivals)] : [];
  return { value: taken.value as T, assumptions };
}

function attempt<T>(proposal: Proposal<T>): Tried<T> {
  let outcome: ReadingOutcome | undefined;
  try {
    outcome = proposal.outcome();
    return { proposal, outcome, value: proposal.apply() };
  } catch (error) {
    if (error instanceof InputError) return { proposal, outcome, error };
    throw error;
  }
}

/** Of readings that give the same system, the first stands for all. */
function distinctAndPossible<T>(tried: readonly Tried<T>[]): Possible<T>[] {
  const isPossible = (one: Tried<T>): one is Possible<T> =>
    one.outcome !== undefined && areQuestions(one.error?.problems ?? []);
  const possible = tried.filter(isPossible);
  return possible.filter((one) => one === possible.find(({ outcome }) => outcome.key === one.outcome.key));
}

function stateGuess(what: string, taken: ReadingOutcome, rivals: readonly ReadingOutcome[]): Problem {
  const plain = `${what} is read as ${taken.words}.${rivals.length > 0 ? " Another reading is possible." : ""}`;
  return assumption(taken.cell, plain, answersFor([{ ...taken, words: "as read" }, ...rivals]));
}

/** What all the readings agree on need not be given. */
function answersFor(outcomes: readonly ReadingOutcome[]): Answer[] {
  const isShared = ({ option, value }: Setting): boolean =>
    outcomes.every(({ pins }) => pins.some((pin) => pin.option === option && pin.value === value));
  return outcomes.map(({ words, pins }) => {
    const own = pins.filter((pin) => !isShared(pin));
    return { label: words, ...joined(own.length > 0 ? own : pins) };
  });
}
