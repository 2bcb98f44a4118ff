import { floats, ints } from "../../arrays";
import type { Program } from "../../program";
import { applySetting, type Cluster, type ClusterSetting } from "./clusters";

export interface SetCluster {
  readonly cluster: Cluster;
  /** By rising penalty. */
  readonly settings: readonly ClusterSetting[];
}

/** A cluster leaves its best setting for another, at this much more penalty. */
interface Departure {
  readonly cluster: number;
  readonly setting: ClusterSetting;
  readonly penalty: number;
}

/**
 * Lists the ways in which some clusters can leave their best settings within a gap, each way once. A way is a rising
 * list of moves; moves are sorted by penalty, so the first one that is too dear ends a branch.
 */
export class Deviations {
  /** What the current way adds to each row, then its penalty. */
  readonly point: Float64Array;
  /** The current way. */
  readonly path: Int32Array;
  depth = 0;
  private readonly moves: readonly Departure[];
  private readonly clusterOf: Int32Array;
  /** A row like `point` for each move, and for each depth of the current way. */
  private readonly steps: Float64Array;
  private readonly sums: Float64Array;
  private readonly isMoved: Uint8Array;

  constructor(
    { rows }: Program,
    private readonly clusters: readonly SetCluster[],
  ) {
    const width = rows.length + 1;
    this.moves = clusters
      .flatMap(({ settings }, cluster) =>
        settings.slice(1).map((setting) => ({ cluster, setting, penalty: setting.penalty - settings[0].penalty })),
      )
      .sort((a, b) => a.penalty - b.penalty);
    this.clusterOf = Int32Array.from(this.moves, (move) => move.cluster);
    this.steps = floats(this.moves.length * width);
    this.moves.forEach(({ cluster, setting: { picks }, penalty }, move) => {
      const home = clusters[cluster].settings[0].picks;
      for (let k = 0; k < rows.length; k++) {
        const { values } = rows[k].metric;
        for (let at = 0; at < picks.length; at++) this.steps[move * width + k] += values[picks[at]] - values[home[at]];
      }
      this.steps[move * width + rows.length] = penalty;
    });
    this.point = floats(width);
    this.path = ints(clusters.length + 1);
    this.sums = floats((clusters.length + 2) * width);
    this.isMoved = new Uint8Array(clusters.length);
  }

  /** Steps to the next way, from the first in which nothing moves. False after the last. */
  advance(gap: number): boolean {
    const { path, steps, sums, isMoved, clusterOf, point } = this;
    const width = point.length;
    let { depth } = this;
    let move = depth > 0 ? path[depth - 1] + 1 : 0;
    for (;;) {
      const left = gap - sums[depth * width + width - 1];
      while (move < clusterOf.length && isMoved[clusterOf[move]] && steps[move * width + width - 1] <= left) move++;
      if (move < clusterOf.length && steps[move * width + width - 1] <= left) break;
      if (depth === 0) return false;
      depth--;
      isMoved[clusterOf[path[depth]]] = 0;
      move = path[depth] + 1;
    }
    for (let k = 0; k < width; k++) {
      point[k] = sums[depth * width + k] + steps[move * width + k];
      sums[(depth + 1) * width + k] = point[k];
    }
    isMoved[clusterOf[move]] = 1;
    path[depth] = move;
    this.depth = depth + 1;
    return true;
  }

  apply(move: number, picks: Int32Array): void {
    const { cluster, setting } = this.moves[move];
    applySetting(this.clusters[cluster].cluster, setting, picks);
  }
}
