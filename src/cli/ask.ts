// Answers one question about a file: reads the inputs, does the job, prints, and writes --out.
import { resultContextOf } from "../analysis/result-context";
import { outward } from "../model/measure/outward";
import { parseOptions } from "../model/options";
import { InputError } from "../model/problem";
import { solveMilpBlocking } from "../node/blocking-highs";
import { type ReportBlock, withRows } from "../report/block";
import { renderBlocks } from "../report/terminal";
import { whatIfsBlock } from "../report/what-ifs";
import { finish } from "../solver/work";
import type { Job, Outputs, StudyPart } from "../worker/jobs";
import { perform } from "../worker/perform";
import { freshReading, type KeptReading } from "../worker/readings";
import { type InputFlags, type CommandInputs, readInputs } from "./inputs";
import { takenBlock } from "./inputs/taken";
import { checkOutputPath, isWorkbookPath, writeOutput } from "./output";
import { ProgressBar } from "./progress-bar";
import { type CommandOutput, optionsOf, type QuestionName, QUESTIONS } from "./questions";

const HAS_DESIGN = 0;
const HAS_NO_DESIGN = 1;

export interface Flags extends InputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** Returns the exit code. */
export async function ask<Name extends QuestionName>(kind: Name, path: string, flags: Flags): Promise<number> {
  const { json, out } = flags;
  const optionNames: readonly string[] = optionsOf(kind);
  const optionFlags = Object.entries(flags).filter(([name]) => optionNames.includes(name));
  const given = parseOptions(Object.fromEntries(optionFlags));
  if (out !== undefined) checkOutputPath(out);

  const inputs = await readInputs(path, flags, given, optionsOf(kind));
  const { source, options, design, ignoresLabelledBudget } = inputs;
  const reading = freshReading(source, options);
  // The decision sheet needs the analyses as well as the answer.
  const needsStudy = kind === "solve" && out !== undefined && isWorkbookPath(out);
  const job = { kind: needsStudy ? "study" : kind, source, options, design, ignoresLabelledBudget } as const;
  const { output, study } = runJob(job, reading);
  const found = (output ?? study.result) as Outputs[Name];
  const answer = { ...found, warnings: [...inputs.warnings, ...found.warnings] };

  const blocks = (): ReportBlock[] => blocksOfAnswer(kind, answer, inputs, reading);
  const money = reading.read.catalog?.money;
  process.stdout.write(json ? toJson(answer, inputs) : renderBlocks(blocks(), process.stdout.columns, money));
  if (out !== undefined) await writeOutput(out, { kind, path, inputs, reading, answer, study, blocks: blocks() });
  return exitCodeOf(answer);
}

/** Does the job under a progress bar. A study has no output, and gives its parts instead. */
function runJob(job: Job, reading: KeptReading): { output: unknown; study: StudyPart } {
  let study: StudyPart = {};
  const control = { cancelled: false };
  const takePart = (part: StudyPart): void => {
    study = { ...study, ...part };
    // A file is written once, so it does not wait for a fuller curve.
    if (part.isWritable) control.cancelled = true;
  };
  const bar = new ProgressBar(process.stderr);
  try {
    const output = finish(perform(job, control, takePart, reading), solveMilpBlocking, (progress) =>
      bar.show(progress),
    );
    return { output, study };
  } finally {
    bar.clear();
  }
}

function blocksOfAnswer<Name extends QuestionName>(
  kind: Name,
  answer: Outputs[Name],
  { options, whatIfs, taken }: CommandInputs,
  { read }: KeptReading,
): ReportBlock[] {
  const known: CommandOutput = answer;
  const resultContext = read.catalog && "trials" in known ? resultContextOf(read, known) : undefined;
  const own = QUESTIONS[kind].blocks(answer, { options, resultContext });
  const [headline, ...rest] = withRows(own);
  return withRows([headline, ...(taken ? [takenBlock(taken)] : []), whatIfsBlock(whatIfs), ...rest]);
}

function toJson(answer: CommandOutput, { options, taken, whatIfs }: CommandInputs): string {
  const fromWorkbook = taken && { ...taken, whatIfs };
  return `${JSON.stringify({ ...outward(answer, options), fromWorkbook }, null, 2)}\n`;
}

function exitCodeOf(answer: CommandOutput): number {
  if ("problems" in answer && answer.problems.length > 0) {
    throw new InputError([{ cell: null, message: "The table has problems." }]);
  }
  const hasNone = "status" in answer && (answer.status === "infeasible" || answer.status === "unknown");
  return hasNone ? HAS_NO_DESIGN : HAS_DESIGN;
}
