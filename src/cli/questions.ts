// The questions that the command answers. Each is one of its subcommands.
import type { ResultContext } from "../analysis/result-context";
import { type OptionName, type Options, type OptionSpec, optionsIn } from "../model/options/specs";
import type { ReportBlock } from "../report/block";
import { alternativesBlock, evaluationBlocks } from "../report/blocks/compared";
import { curveBlock } from "../report/blocks/curve";
import { tableSummaryBlocks } from "../report/blocks/table-summary";
import { problemsBlock } from "../report/blocks/problems";
import { adviceBlocks, upgradesBlock } from "../report/blocks/upgrades";
import { resultBlocks } from "../report/terminal";
import type { Outputs } from "../worker/jobs";

export type QuestionName = "solve" | "curve" | "alternatives" | "upgrades" | "evaluate" | "check";
export type CommandOutput = Outputs[QuestionName];

/** What an answer's blocks may need besides the answer. */
export interface AnswerContext {
  readonly options: Options;
  readonly resultContext: ResultContext | undefined;
}

interface QuestionSpec<Name extends QuestionName> {
  readonly summary: string;
  /** The groups of options that are its flags. */
  readonly groups: readonly OptionSpec["group"][];
  readonly blocks: (answer: Outputs[Name], context: AnswerContext) => ReportBlock[];
}

function warningsBlock({ warnings }: CommandOutput): ReportBlock {
  return problemsBlock(warnings, "Warning");
}

export const QUESTIONS: { readonly [Name in QuestionName]: QuestionSpec<Name> } = {
  solve: {
    summary: "find the best design for a budget or a target, or the least life-cycle cost; rate a list with no prices",
    groups: ["question", "life cycle", "system", "search", "table"],
    blocks: (result, { resultContext }) => resultBlocks(result, resultContext),
  },
  curve: {
    summary: "list the best reliability at every cost",
    groups: ["curve", "life cycle", "system", "table"],
    blocks: (curve) => [curveBlock(curve), warningsBlock(curve)],
  },
  alternatives: {
    summary: "list the next best designs",
    groups: ["question", "alternatives", "life cycle", "system", "table"],
    blocks: (alternatives, { options }) => [
      alternativesBlock(alternatives, options.target),
      warningsBlock(alternatives),
    ],
  },
  upgrades: {
    summary: "give advice, and show where the risk sits",
    groups: ["question", "life cycle", "system", "table"],
    blocks: (upgrades) => [upgradesBlock(upgrades), ...adviceBlocks(upgrades), warningsBlock(upgrades)],
  },
  evaluate: {
    summary: "rate a design that you have against the optimum",
    groups: ["life cycle", "system", "table"],
    blocks: (evaluation) => [...evaluationBlocks(evaluation), warningsBlock(evaluation)],
  },
  check: {
    summary: "show how the table is read, and every problem in it",
    groups: ["life cycle", "system", "table"],
    blocks: (tableSummary) => tableSummaryBlocks(tableSummary),
  },
};

export const QUESTION_NAMES = Object.keys(QUESTIONS) as QuestionName[];

/** The options that a question takes. Every question but `check` proves something, and may be given more work for that. */
export function optionsOf(name: QuestionName): OptionName[] {
  const proofLimits: OptionName[] = name === "check" ? [] : ["effort", "timeLimit"];
  return [...new Set([...optionsIn(...QUESTIONS[name].groups), ...proofLimits])];
}
