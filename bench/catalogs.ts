import { DRAW_RANGE, Random } from "../src/solver/ants/random";

export const KINDS = ["graded", "random", "cost-correlated", "repeated"] as const;
export const HARD_KINDS = ["proportional", "proportional, unrounded costs", "identical"] as const;
export type Kind = (typeof KINDS)[number] | (typeof HARD_KINDS)[number];

export interface Instance {
  readonly cells: (string | number)[][];
  /** Two fifths of the way from the cheapest design to the dearest. */
  readonly budget: number;
}

type Modules = (readonly [reliability: number, cost: number])[];

const MODULES = 10;
const REPEATED_TYPES = 10;

export function uniform(seed: number): () => number {
  const [random, draw] = [new Random(seed, 0), new Int32Array(1)];
  return () => (random.fill(draw), draw[0] / DRAW_RANGE);
}

/** A seeded catalog of ten modules per subsystem. docs/performance.md describes the kinds. */
export function instanceOf(kind: Kind, subsystems: number, seed = 1): Instance {
  const next = uniform(seed + subsystems);
  const between = (low: number, high: number): number => low + next() * (high - low);
  const cents = (amount: number): number => Math.round(amount * 100) / 100;
  const each = (make: () => Modules[number]): Modules => Array.from({ length: MODULES }, make);
  const graded = (): Modules => {
    let [failure, cost] = [between(0.01, 0.05), between(10, 100)];
    return each(() => [1 - (failure *= between(0.3, 0.8)), cents((cost += between(5, 60)))]);
  };
  const priced = (price: () => number, noise: number): Modules =>
    each(() => {
      const cost = price();
      return [Math.exp(-(1200 - cost + between(-noise, noise)) * 1e-5), cost];
    });
  const types = Array.from({ length: REPEATED_TYPES }, graded);
  const make: Record<Kind, (index: number) => Modules> = {
    graded,
    random: () => each(() => [between(0.98, 0.9999), cents(between(10, 1000))]),
    "cost-correlated": () => priced(() => cents(between(10, 1000)), 100),
    repeated: (index) => types[index % REPEATED_TYPES],
    proportional: () => priced(() => cents(between(10, 1000)), 0),
    "proportional, unrounded costs": () => priced(() => between(10, 1000), 0),
    identical: () => types[0],
  };

  const all = Array.from({ length: subsystems }, (_, index) => make[kind](index));
  const [cheapest, dearest] = [Math.min, Math.max].map((pick) =>
    all.reduce((sum, modules) => sum + pick(...modules.map(([, cost]) => cost)), 0),
  );
  const rows = all.flatMap((modules, s) =>
    modules.map(([reliability, cost], m) => [`S${s + 1}`, `M${m + 1}`, reliability, cost]),
  );
  return {
    cells: [["Subsystem", "Module", "Reliability", "Cost"], ...rows],
    budget: cents(cheapest + 0.4 * (dearest - cheapest)),
  };
}
