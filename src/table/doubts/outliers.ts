import type { Module } from "../../model/catalog";
import { formatAmount } from "../../model/text";
import { once } from "../../model/once";
import type { Built } from "../catalog";
import { type Entry, type Field, ratingIn } from "../columns";
import type { Notices } from "../notices";
import { isProbability, nameOf } from "../words/roles";

/** Alternatives for one part seldom differ this much; the parts of one system often do. */
const AMONG_ALTERNATIVES = 100;
const AMONG_SUBSYSTEMS = 1e4;

/** A figure that modules are compared by. */
interface ComparedValue {
  /** Undefined, 0 or infinite where the module has none to compare. */
  readonly of: (module: Module, entry: Entry) => number | undefined;
  readonly fieldIn: (entry: Entry) => Field | undefined;
}

const FIGURES: readonly ComparedValue[] = [
  // Probabilities are left out: 0.9 beside 0.9999 is an everyday choice.
  {
    of: ({ life, quantity }, entry) =>
      life && !isProbability(ratingIn(entry).role) ? life.scale * quantity : undefined,
    fieldIn: ratingIn,
  },
  { of: ({ cost, quantity }) => cost / quantity, fieldIn: ({ slot }) => slot.cost },
];

/** A value that lies far from the next, and by what factor. */
interface Stray {
  readonly value: number;
  readonly gap: number;
}

/** A value that is orders of magnitude from its neighbours has often lost its zeros or its unit. */
export function warnOfOutliers({ catalog: { subsystems }, entries }: Built, notices: Notices): void {
  for (const { of, fieldIn } of FIGURES) {
    const values = subsystems.map(({ modules }, s) => modules.map((module, m) => of(module, entries[s][m]) ?? 0));
    // Sorting all the values takes long, and few tables need it.
    const all = once(() => comparableInOrder(values.flat()));
    values.forEach((own, s) => {
      const stray = mayHaveStray(own) ? findStray(own, all) : undefined;
      const entry = stray && entries[s][own.indexOf(stray.value)];
      const field = entry && fieldIn(entry);
      if (stray && entry && field) warnOfStray(field, entry, stray, notices);
    });
  }
}

function isComparable(value: number): boolean {
  return value > 0 && value < Infinity;
}

function comparableInOrder(values: readonly number[]): Float64Array {
  return Float64Array.from(values.filter(isComparable)).sort();
}

/** A quick test of one subsystem's values, which spares most tables the sorting. */
function mayHaveStray(values: readonly number[]): boolean {
  let least = Infinity;
  let most = 0;
  for (const value of values) {
    if (!isComparable(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return most > 0 && (values.length === 1 || most >= least * AMONG_ALTERNATIVES);
}

/** A module is compared with its alternatives, or where it has none with all the others. */
function findStray(own: readonly number[], all: () => Float64Array): Stray | undefined {
  if (own.length > 1) return strayAmong(comparableInOrder(own), AMONG_ALTERNATIVES, all);
  return all().length > 2 ? strayAmong(all(), AMONG_SUBSYSTEMS, all) : undefined;
}

/** The least or greatest of sorted values, if it lies this far from the next. Of two, the one further from the median of all. */
function strayAmong(sorted: Float64Array, ratio: number, all: () => Float64Array): Stray | undefined {
  const last = sorted.length - 1;
  const ends = [
    { value: sorted[0], gap: sorted[1] / sorted[0] },
    { value: sorted[last], gap: sorted[last] / sorted[last - 1] },
  ];
  const strays = ends.filter(({ gap }) => gap >= ratio);
  if (strays.length < 2) return strays[0];
  const median = all()[Math.floor(all().length / 2)];
  const distance = ({ value }: Stray): number => Math.abs(Math.log(value / median));
  return strays.sort((a, b) => distance(b) - distance(a))[0];
}

function warnOfStray(field: Field, { line }: Entry, { gap }: Stray, { warnings }: Notices): void {
  const cell = field.at(line);
  const factor = formatAmount(Number(gap.toPrecision(2)));
  warnings.add(
    cell,
    `The ${nameOf(field)} ${cell.text} differs from its neighbours by a factor of ${factor}. Check its zeros and its unit.`,
  );
}
