import { alternativesWork } from "../analysis/alternatives";
import { curveWork } from "../analysis/curve";
import { evaluateWork } from "../analysis/evaluate";
import { overviewOf } from "../analysis/overview";
import { upgradesWork } from "../analysis/upgrades";
import type { Catalog } from "../model/catalog";
import { solveWork } from "../solver/solve";
import type { Control, Work } from "../solver/work";
import { readDesign } from "../table/own-design";
import { catalogFrom } from "../table/read";
import type { Job, JobKind, Outputs } from "./jobs";

/** The one pipeline behind the pane, the functions and the command. */
export function* perform(
  { kind, source, options, design = { cells: [] } }: Job,
  control?: Control,
): Work<Outputs[JobKind]> {
  if (kind === "check") return overviewOf(source, options);
  const catalog = catalogFrom(source, options);
  switch (kind) {
    case "table":
      return rowPerModule(catalog);
    case "solve":
      return yield* solveWork(catalog, options, control);
    case "curve":
      return yield* curveWork(catalog, options, control);
    case "alternatives":
      return yield* alternativesWork(catalog, options, control);
    case "upgrades":
      return yield* upgradesWork(catalog, options, control);
    case "evaluate":
      return yield* evaluateWork(catalog, readDesign(catalog, design), options, control);
  }
}

function rowPerModule({ subsystems }: Catalog): Outputs["table"] {
  // Near 1, a reliability has lost digits that its failure probability keeps.
  const modules = subsystems.flatMap((subsystem) => subsystem.modules.map((module) => ({ subsystem, module })));
  const asFailure = modules.some(({ module }) => module.logReliability > -1e-13 && module.logReliability < 0);
  const rows = modules.map(({ subsystem, module }) => [
    subsystem.name,
    module.name,
    asFailure ? 0 - Math.expm1(module.logReliability) : module.reliability,
    module.cost,
  ]);
  return [["Subsystem", "Module", asFailure ? "Failure probability" : "Reliability", "Cost"], ...rows];
}
