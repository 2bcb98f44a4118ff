import type { Highs } from "highs";
import type { MilpModel, MilpReply } from "../../milp";

export type { MilpModel, MilpReply };

export const UNAVAILABLE: MilpReply = { status: "solver unavailable", bound: 0, nodes: 0 };

const FEASIBLE_SOLUTION = 2;
const LARGEST_NODE_LIMIT = 2 ** 31 - 1;

function chosenIn(values: ArrayLike<number>): number[] {
  return Array.from(values).flatMap((value, column) => (value > 0.5 ? [column] : []));
}

/**
 * With presolve, HiGHS called a worse design optimal, or a sound model infeasible, in about one of 10,000 random models
 * whose best design only just fits. The jump heuristic takes longer than a small model's whole solve.
 */
const CAUTIOUS = { presolve: "off", mip_heuristic_run_feasibility_jump: false };

type HighsModel = ReturnType<Highs["createModel"]>;

export function runHighs(
  highs: Highs,
  milp: MilpModel,
  onSolution?: (chosen: readonly number[]) => void,
  settings: object = CAUTIOUS,
): MilpReply {
  const { callbackType } = highs.constants;
  const model = highs.createModel();
  try {
    setOptions(model, milp, settings);
    passModel(highs, model, milp);
    const run = model.run(
      onSolution && {
        [callbackType.mipImprovingSolution]: ({ data }) => void onSolution(chosenIn(data.mip_solution ?? [])),
      },
    );
    const solved = Number(model.info.get("primal_solution_status")) === FEASIBLE_SOLUTION;
    return {
      status: statusOf(highs, run.modelStatus),
      chosen: solved ? chosenIn(model.getSolution().colValue) : undefined,
      bound: Number(model.info.get("mip_dual_bound")),
      nodes: Math.max(0, Number(model.info.get("mip_node_count"))),
    };
  } catch {
    // HiGHS throws where it gives up on a model; the caller still has its best design and a bound to report.
    return { status: "numerical limit", bound: 0, nodes: 0 };
  } finally {
    model.dispose();
  }
}

function setOptions({ options }: HighsModel, { maxNodes, seconds, cutoff }: MilpModel, settings: object): void {
  options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...settings });
  options.set("mip_max_nodes", Math.min(maxNodes, LARGEST_NODE_LIMIT));
  if (Number.isFinite(seconds)) options.set("time_limit", seconds);
  if (Number.isFinite(cutoff)) options.set("objective_bound", cutoff);
}

function passModel({ constants }: Highs, model: HighsModel, milp: MilpModel): void {
  const numCols = milp.costs.length;
  const numRows = milp.rowLower.length;
  model.passModel({
    numCols,
    numRows,
    colCost: milp.costs,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: milp.rowLower,
    rowUpper: milp.rowUpper,
    matrix: {
      format: "csr",
      numRows,
      numCols,
      starts: milp.rowStarts,
      indices: milp.columns,
      values: milp.coefficients,
    },
    integrality: new Int32Array(numCols).fill(constants.variableType.integer),
  });
}

function statusOf({ constants: { modelStatus } }: Highs, code: number): MilpReply["status"] {
  const statuses = new Map<number, MilpReply["status"]>([
    [modelStatus.optimal, "optimal"],
    [modelStatus.infeasible, "infeasible"],
    [modelStatus.objectiveBound, "infeasible"],
    [modelStatus.solutionLimit, "work limit"],
    [modelStatus.timeLimit, "time limit"],
  ]);
  return statuses.get(code) ?? "numerical limit";
}
