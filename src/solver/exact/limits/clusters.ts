import { range } from "../../arrays";
import { type Conflict, type Program, type Side, subsystemCount } from "../../program";

/** Subsystems that are chosen together, because rules tie them or because they are twins, whose order does not matter. */
export interface Cluster {
  readonly subsystems: readonly number[];
  readonly conflicts: readonly Conflict[];
  readonly areTwins: boolean;
}

/** One way to choose for a cluster. */
export interface ClusterSetting {
  readonly picks: readonly number[];
  readonly penalty: number;
}

const MOST_TIED = 5;

/** Ties subsystems by their rules, as far as the clusters stay small. The rules left out need branching. */
export function tiedByRules({ conflicts }: Program): Cluster[] {
  const clusterOf = new Map<number, Cluster>();
  for (const conflict of conflicts) {
    const joined = [...new Set(conflict.flatMap(({ subsystem }) => clusterOf.get(subsystem) ?? []))];
    const subsystems = [
      ...new Set([...conflict.map((side) => side.subsystem), ...joined.flatMap((one) => one.subsystems)]),
    ];
    if (subsystems.length > MOST_TIED) continue;
    const cluster = { subsystems, conflicts: [...joined.flatMap((one) => one.conflicts), conflict], areTwins: false };
    for (const subsystem of subsystems) clusterOf.set(subsystem, cluster);
  }
  return [...new Set(clusterOf.values())];
}

/** Puts each subsystem in a cluster. One with no rule and no twin is a cluster of twins by itself. */
export function clustersOf(program: Program): Cluster[] {
  const { start, kinds } = program;
  const tied = tiedByRules(program);
  const isTied = new Set(tied.flatMap((cluster) => cluster.subsystems));
  const columns = [program.objective, ...program.rows.map((row) => row.metric)].map(({ values }) => values);
  const areTwins = (a: number, b: number): boolean =>
    kinds?.[a] === kinds?.[b] &&
    start[a + 1] - start[a] === start[b + 1] - start[b] &&
    columns.every((values) =>
      values.subarray(start[a], start[a + 1]).every((value, at) => value === values[start[b] + at]),
    );
  const alike = new Map<number, number[][]>();
  for (let s = 0; s < subsystemCount(program); s++) {
    if (isTied.has(s)) continue;
    // Twins have the same key, and others hardly ever do.
    const key = columns.reduce(
      (sum, values) => sum * Math.PI + values[start[s]] + Math.E * values[start[s + 1] - 1],
      0,
    );
    const sets = alike.get(key) ?? [];
    const twins = sets.find(([first]) => areTwins(first, s));
    if (twins) twins.push(s);
    else alike.set(key, [...sets, [s]]);
  }
  return [...tied, ...[...alike.values()].flat().map((subsystems) => ({ subsystems, conflicts: [], areTwins: true }))];
}

/** What a cluster's settings are listed from. */
export interface Listing {
  /** A subsystem's choices that may matter, least penalty first. */
  readonly near: (subsystem: number) => readonly number[];
  readonly penalties: Float64Array;
  readonly gap: number;
  readonly most: number;
}

/** A cluster's settings with a penalty within the gap, least first, or undefined if there are over `most`. */
export function settingsWithin({ start }: Program, cluster: Cluster, listing: Listing): ClusterSetting[] | undefined {
  const settings = cluster.areTwins ? settingsOfTwins(start, cluster, listing) : settingsOfTied(cluster, listing);
  return settings.length > listing.most ? undefined : settings.sort((a, b) => a.penalty - b.penalty);
}

function settingsOfTied({ subsystems, conflicts }: Cluster, { near, penalties, gap, most }: Listing): ClusterSetting[] {
  const settings: ClusterSetting[] = [];
  const picks: number[] = [];
  const holds = ({ subsystem, choices }: Side): boolean => choices.includes(picks[subsystems.indexOf(subsystem)]);
  const extend = (at: number, penalty: number): void => {
    if (at === subsystems.length) {
      if (!conflicts.some((sides) => sides.every(holds))) settings.push({ picks: [...picks], penalty });
      return;
    }
    for (const choice of near(subsystems[at])) {
      if (penalty + penalties[choice] > gap || settings.length > most) break;
      picks[at] = choice;
      extend(at + 1, penalty + penalties[choice]);
    }
  };
  extend(0, 0);
  return settings;
}

/** Twins only count how many take each choice. Those that take no other take the one with the least penalty. */
function settingsOfTwins(start: Int32Array, { subsystems }: Cluster, listing: Listing): ClusterSetting[] {
  const { penalties, gap, most } = listing;
  const choices = listing.near(subsystems[0]);
  const settings: ClusterSetting[] = [];
  const others: number[] = [];
  const extend = (from: number, penalty: number): void => {
    const rest = range(others.length, subsystems.length).map(() => choices[0]);
    const inSheetOrder = [...others, ...rest].sort((a, b) => a - b);
    settings.push({
      picks: inSheetOrder.map((choice, at) => choice - start[subsystems[0]] + start[subsystems[at]]),
      penalty: penalty + rest.length * penalties[choices[0]],
    });
    for (let at = from; at < choices.length && rest.length > 0 && settings.length <= most; at++) {
      if (penalty + penalties[choices[at]] > gap) break;
      others.push(choices[at]);
      extend(at, penalty + penalties[choices[at]]);
      others.pop();
    }
  };
  if (choices.length > 0) extend(1, 0);
  return settings;
}

/** Writes a cluster's setting into a design. */
export function applySetting({ subsystems }: Cluster, setting: ClusterSetting, picks: Int32Array): void {
  for (let at = 0; at < subsystems.length; at++) picks[subsystems[at]] = setting.picks[at];
}

/** The design, then up to `count` − 1 of the others that differ only in which twin takes which choice, if they count. */
export function withTwinsSwapped(
  { start, kinds }: Program,
  clusters: readonly Cluster[],
  picks: Int32Array,
  count: number,
): Int32Array[] {
  const designs = [picks];
  if (count === 1 || kinds) return designs;
  const twinSets = clusters.filter((cluster) => cluster.areTwins && cluster.subsystems.length > 1);
  while (designs.length < count) {
    const next = designs[designs.length - 1].slice();
    const advanced = twinSets.some(({ subsystems }) => {
      const offsets = subsystems.map((s) => next[s] - start[s]);
      const hasNext = permute(offsets);
      for (const [at, s] of subsystems.entries()) next[s] = start[s] + offsets[at];
      return hasNext;
    });
    if (!advanced) break;
    designs.push(next);
  }
  return designs;
}

/** Steps to the next order. False, with the list sorted again, after the last. */
function permute(list: number[]): boolean {
  let at = list.length - 2;
  while (at >= 0 && list[at] >= list[at + 1]) at--;
  if (at >= 0) {
    const lowered = list[at];
    let other = list.length - 1;
    while (list[other] <= lowered) other--;
    list[at] = list[other];
    list[other] = lowered;
  }
  list.push(...list.splice(at + 1).reverse());
  return at >= 0;
}
