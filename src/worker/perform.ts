import { alternativesWork } from "../analysis/alternatives";
import { resultContextOf } from "../analysis/result-context";
import { curveWork } from "../analysis/curve";
import { evaluateWork } from "../analysis/evaluate";
import { studyWork } from "../analysis/study";
import { upgradesWork } from "../analysis/upgrades";
import type { Catalog } from "../model/catalog";
import { withDemands } from "../model/catalog/demand";
import { scopeOf } from "../model/scope";
import type { Result } from "../model/design/result";
import type { Options } from "../model/options/specs";
import { InputError } from "../model/problem";
import { solveWork } from "../solver";
import type { Control, Work } from "../solver/work";
import { readDesign } from "../table/own-design";
import type { Read } from "../table/read";
import { tidyRowsOf } from "../table/tidy";
import type { Job, JobKind, Outputs, StudyPart } from "./jobs";
import { freshReading } from "./readings";

/** The one pipeline behind the pane, the functions and the command. `emit` hears the parts of a study. */
export function* perform(
  job: Job,
  control?: Control,
  emit: (part: StudyPart) => void = () => undefined,
  reading = freshReading(job.source, job.options),
): Work<Outputs[JobKind]> {
  const { kind, options } = job;
  // These three also have something to say of a table that cannot be solved.
  if (kind === "check") return reading.tableSummary();
  if (kind === "preview") return reading.preview();
  if (kind === "study") emit({ preview: reading.preview() });

  const { read } = reading;
  if (!read.catalog) throw new InputError(read.problems);
  if (kind === "tidy") return tidyRowsOf(read, options);
  const catalog = job.ignoresLabelledBudget ? { ...read.catalog, budget: undefined } : read.catalog;
  if (kind === "study") return yield* study({ ...read, catalog }, options, emit, control);
  if (kind === "table") return rowPerModule(scopeOf(catalog, { missionTime: options.missionTime }).catalog);
  if (kind !== "evaluate") return yield* QUESTIONS[kind](catalog, options, control);
  const isStocked = options.maxStock !== undefined;
  const design = readDesign(withDemands(catalog, options), job.design ?? { cells: [] }, isStocked);
  return yield* evaluateWork(catalog, design, options, control);
}

/** The jobs that need only a catalog and options. */
const QUESTIONS = { solve: solveWork, curve: curveWork, alternatives: alternativesWork, upgrades: upgradesWork };

function* study(read: Read, options: Options, emit: (part: StudyPart) => void, control?: Control): Work<null> {
  // The caller cancels through this very object, so it is changed and not copied.
  const onInterim = (result: Result): void =>
    emit({ interim: { result, resultContext: resultContextOf(read, result) } });
  yield* studyWork(read, options, emit, control && Object.assign(control, { onInterim }));
  return null;
}

function rowPerModule({ subsystems }: Catalog): Outputs["table"] {
  const modules = subsystems.flatMap((subsystem) => subsystem.modules.map((module) => ({ subsystem, module })));
  // Near 1, a reliability has lost digits that its failure probability keeps.
  const asFailure = modules.some(({ module }) => module.logReliability > -1e-13 && module.logReliability < 0);
  const rows = modules.map(({ subsystem, module }) => [
    subsystem.name,
    module.name,
    asFailure ? 0 - Math.expm1(module.logReliability) : module.reliability,
    module.cost,
  ]);
  return [["Subsystem", "Module", asFailure ? "Failure probability" : "Reliability", "Cost"], ...rows];
}
