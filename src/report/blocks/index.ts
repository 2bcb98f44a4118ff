// The one list of a result's blocks. The spill, the terminal, the sheet and the pane all show what `blocksOf` gives
// them, so a block that is added here appears in each. The other files of this folder build the blocks.
import { isUnnamed } from "../../model/design/unnamed-module";
import type { Study } from "../../analysis/study";
import { goalAnswered } from "../../model/design/goal";
import { isSolved, type Result, type Solved } from "../../model/design/result";
import { cellOf, isDocument, type ReportBlock, type ReportOutput, withoutColumn, withRows } from "../block";
import { type ReportRow, textOf } from "../cells";
import { alternativesBlock, comparisonBlock } from "./compared";
import { countsBlock } from "./counts";
import { designBlock, limitsBlock, partDetailsBlock } from "./design";
import { groupsBlock } from "./groups";
import { lifeCycleBlock } from "./life-cycle";
import { sparesToOrderBlock } from "./stock";
import { baselinesBlock, trialsBlock } from "./trials";
import { risksBlock, sparesBlock } from "./upgrades";
import { weakPointsBlock } from "./weak-points";

/** A result with whatever else is known about it. A formula and the terminal have no analyses. */
export type Findings = Partial<Study> & { readonly result: Result };

/** What to buy; what else was worked out; and how the methods fared. */
export type BlockPlace = "answer" | "analysis" | "method";

interface BlockDeclaration {
  readonly place: BlockPlace;
  /** Absent for all of them. */
  readonly outputs?: readonly ReportOutput[];
  /** It speaks of money, of the optimum or of trials, so a rating goes without it. */
  readonly needsPurchase?: boolean;
  /** Undefined, or without rows, where there is nothing to show. */
  readonly build: (findings: Findings, output: ReportOutput) => ReportBlock | undefined;
}

/** Builds a block only where there is a design. */
function ofDesign(
  build: (result: Solved, findings: Findings, output: ReportOutput) => ReportBlock | undefined,
): BlockDeclaration["build"] {
  return (findings, output) => (isSolved(findings.result) ? build(findings.result, findings, output) : undefined);
}

/** In the order in which they are shown. */
const BLOCKS = {
  weakPoints: {
    place: "answer",
    build: ofDesign((result, _, output) => weakPointsBlock(result, output)),
  },
  parts: {
    place: "answer",
    build: ofDesign((result, { resultContext }, output) =>
      designBlock(result, { output, given: resultContext?.given }),
    ),
  },
  sparesToOrder: { place: "answer", build: ofDesign(sparesToOrderBlock) },
  lifeCycle: {
    place: "answer",
    // The spill and the terminal have these figures under their headline.
    outputs: ["sheet", "pane"],
    build: ofDesign((result, { resultContext }) => lifeCycleBlock(result, resultContext?.money)),
  },
  groups: {
    place: "answer",
    // The pane has these figures in its diagram.
    outputs: ["spill", "terminal", "sheet"],
    build: ofDesign((result, { resultContext }, output) =>
      groupsBlock(result, output === "sheet" ? resultContext?.outline : undefined),
    ),
  },
  limits: { place: "answer", build: ofDesign(({ limits }) => limitsBlock(limits)) },
  counts: { place: "answer", build: ofDesign((result, _, output) => countsBlock(result, output)) },
  partDetails: {
    place: "analysis",
    outputs: ["sheet"],
    build: ofDesign((result, { resultContext }) => resultContext && partDetailsBlock(result, resultContext)),
  },
  comparison: {
    needsPurchase: true,
    place: "analysis",
    build: ({ evaluation }, output) => evaluation && comparisonBlock(evaluation, output),
  },
  alternatives: {
    needsPurchase: true,
    place: "analysis",
    build: ({ alternatives, result }, output) =>
      alternatives && alternativesBlock(alternatives, result.settings.target, output),
  },
  risks: {
    needsPurchase: true,
    place: "analysis",
    build: ({ upgrades }, output) => upgrades && risksBlock(upgrades, output),
  },
  spareSavings: {
    needsPurchase: true,
    place: "analysis",
    build: ({ upgrades }, output) => upgrades && sparesBlock(upgrades, output),
  },
  trials: { needsPurchase: true, place: "method", build: ({ result }, output) => trialsBlock(result, output) },
  baselines: {
    needsPurchase: true,
    place: "method",
    build: ({ result, baselines }) => baselines && baselinesBlock([result, ...baselines]),
  },
} satisfies Record<string, BlockDeclaration>;

export type BlockId = keyof typeof BLOCKS;

/** The order that users' formulas rely on. Never change it: a block that is not listed is spilled after everything else. */
const RELEASED_SPILL: readonly BlockId[] = [
  "parts",
  "groups",
  "trials",
  "weakPoints",
  "sparesToOrder",
  "limits",
  "counts",
];

function placeInSpill(id: BlockId): number {
  return RELEASED_SPILL.includes(id) ? RELEASED_SPILL.indexOf(id) : RELEASED_SPILL.length;
}

export interface ListedBlock extends ReportBlock {
  readonly id: BlockId;
  readonly place: BlockPlace;
}

/** The blocks that this output shows of these findings, in order. */
export function blocksOf(findings: Findings, output: ReportOutput): ListedBlock[] {
  const { isPurchase } = goalAnswered(findings.result);
  const shown = (Object.entries(BLOCKS) as [BlockId, BlockDeclaration][])
    .filter(([, { outputs }]) => outputs === undefined || outputs.includes(output))
    .filter(([, { needsPurchase }]) => isPurchase || !needsPurchase);
  if (output === "spill") shown.sort(([a], [b]) => placeInSpill(a) - placeInSpill(b));
  const blocks = shown.flatMap(([id, { place, build }]) => {
    const block = build(findings, output);
    const isAddition = !RELEASED_SPILL.includes(id);
    return block ? [{ ...withoutUnnamedModules(block, findings, output), id, place, isAddition }] : [];
  });
  return withRows(blocks);
}

/** A bare list of parts would show a column of modules that says nothing. */
function withoutUnnamedModules(
  block: ReportBlock,
  { resultContext, result }: Findings,
  output: ReportOutput,
): ReportBlock {
  const keepsColumns = !isDocument(output) && result.priced !== false;
  if (keepsColumns || !resultContext || resultContext.namesModules) return block;
  const textIn = (row: ReportRow, key: string): string => textOf(cellOf(block, row, key));
  const saysNothing = block.rows.every((row) => isUnnamed(textIn(row, "subsystem"), textIn(row, "module")));
  return saysNothing ? withoutColumn(block, "module", "subsystem") : block;
}
