// The options `limit`, which caps the total of a column, and `each`, which bounds that column for every part.
import { type AmountColumn, type Catalog, isExcluded, type Module, type Subsystem } from "../catalog";
import { roundAmount } from "../money";
import type { Options } from "../options/specs";
import { InputError, refuse } from "../problem";
import { fold, formatAmount, listOf, quote } from "../text";

/** A cap on the sum of one of the catalog's columns. */
export interface Limit {
  readonly name: string;
  readonly column: number;
  readonly cap: number;
}

/** In the order of their columns. Of two caps on one column, the lower holds. */
export function limitsOf(catalog: Catalog, options: Options): Limit[] {
  const limits = new Map<number, Limit>();
  for (const [name, given] of Object.entries(options.limit ?? {})) {
    const column = usableColumn(catalog, name, "limit");
    const cap = Math.min(given, limits.get(column)?.cap ?? Infinity);
    limits.set(column, { name: catalog.columns[column].name, column, cap });
  }
  return [...limits.values()].sort((a, b) => a.column - b.column);
}

/** A bound such as "Lead time<=20". */
interface PartBound {
  /** "Lead time (weeks) of at most 20" */
  readonly wording: string;
  /** A wait is only for what is bought, so it never rules out an installed unit. */
  readonly isOnPurchase: boolean;
  valueIn(module: Module): number;
  /** Above 0 where the module breaks the bound. */
  excessOf(module: Module): number;
}

/** The catalog without the modules that break a bound. */
export function withBounds(catalog: Catalog, { each = [] }: Options): Catalog {
  let { subsystems } = catalog;
  for (const text of each) {
    const bound = parseBound(catalog, text);
    subsystems = subsystems.map((subsystem) => withinBound(subsystem, bound));
  }
  return each.length === 0 ? catalog : { ...catalog, subsystems };
}

function parseBound(catalog: Catalog, text: string): PartBound {
  const [name, relation, number] = text.split(/([<>]=)/);
  const column = usableColumn(catalog, name, "each");
  const header = catalog.columns[column].name;
  const isUpper = relation === "<=";
  const bound = Number(number);
  const valueIn = ({ amounts, quantity }: Module): number => roundAmount(amounts[column] / quantity);
  return {
    wording: `${header} of ${isUpper ? "at most" : "at least"} ${formatAmount(bound)}`,
    isOnPurchase: header === catalog.leadTimes?.header,
    valueIn,
    excessOf: (module) => (isUpper ? valueIn(module) - bound : bound - valueIn(module)),
  };
}

function withinBound(subsystem: Subsystem, bound: PartBound): Subsystem {
  const modules = subsystem.modules.map((module): Module => {
    if (isExcluded(module) || bound.excessOf(module) <= 0) return module;
    return bound.isOnPurchase && module.installed ? { ...module, isUnpriced: true } : { ...module, use: "exclude" };
  });
  const lost = subsystem.modules.filter((module, at) => isExcluded(modules[at]) && !isExcluded(module));
  lost.sort((a, b) => bound.excessOf(a) - bound.excessOf(b));

  const refuseFor = (module: Module, fault: string): never => {
    const cure = `Change the bound to ${formatAmount(bound.valueIn(module))}, or offer another module.`;
    return refuse(module.cell, `${fault} ${bound.wording}. ${cure}`, "each");
  };
  const locked = lost.find(({ use }) => use === "lock");
  if (locked) refuseFor(locked, `${quote(locked.name)} is locked, but has no`);
  if (lost.length > 0 && modules.every(isExcluded)) refuseFor(lost[0], `No module of ${quote(subsystem.name)} has a`);
  return { ...subsystem, modules };
}

/** A column's faulty cells count only now that an option names it. */
function usableColumn(catalog: Catalog, name: string, option: "limit" | "each"): number {
  const column = columnNamed(catalog.columns, name, option);
  const { problems } = catalog.columns[column];
  if (problems.length > 0) throw new InputError(problems);
  return column;
}

const keyOf = (name: string): string => fold(name).replace(/[\s_]+/g, "");
const withoutUnit = (header: string): string => header.replace(/[([].*$|[\s_]in[\s_].*$|,.*$/, "");
const wordsIn = (header: string): string[] => fold(header).split(/[^\p{L}\d]+/u);

type Nameable = Pick<AmountColumn, "name"> & Partial<Pick<AmountColumn, "letter">>;

/** The ways in which an option can name a column. The first that fits any column decides. */
const NAMINGS: readonly ((column: Nameable, name: string) => boolean)[] = [
  (column, name) => keyOf(column.name) === keyOf(name),
  (column, name) => keyOf(withoutUnit(column.name)) === keyOf(name),
  (column, name) => column.letter === name,
  (column, name) => wordsIn(column.name).includes(keyOf(name)),
];

/** The columns that an option could mean by this name. */
export function columnsNamed<Named extends Nameable>(columns: readonly Named[], name: string): Named[] {
  const matches = NAMINGS.map((isNamed) => columns.filter((column) => isNamed(column, name)));
  return matches.find(({ length }) => length > 0) ?? [];
}

function boundedNames({ each = [] }: Options): string[] {
  return each.map((text) => text.replace(/\s*[<>=≤≥].*/, ""));
}

/** The names that the options `limit` and `each` give to columns. */
export function limitedNames(options: Options): string[] {
  return [...Object.keys(options.limit ?? {}), ...boundedNames(options)];
}

/** The headers of the columns that the option `each` bounds. A name that fits none is refused elsewhere. */
export function boundedHeaders(columns: readonly AmountColumn[], options: Options): string[] {
  return boundedNames(options).flatMap((name) => columnsNamed(columns, name)[0]?.name ?? []);
}

function columnNamed(columns: readonly AmountColumn[], name: string, option: string): number {
  const matches = columnsNamed(columns, name);
  if (matches.length === 1) return columns.indexOf(matches[0]);
  if (matches.length > 1) {
    const cure = "Give the whole header or the column's letter.";
    refuse(null, `The limit on ${quote(name)} could mean ${listHeaders(matches)}. ${cure}`, option);
  }
  const cure =
    columns.length > 0 ? `A limit can name ${listHeaders(columns)}.` : "Add a column of numbers with that header.";
  return refuse(null, `The table has no spare numeric column ${quote(name)} to limit. ${cure}`, option);
}

function listHeaders(columns: readonly AmountColumn[]): string {
  const headers = columns.map((column) => quote(column.name));
  return listOf(headers, "or");
}
