// The table as it was read, in the plain form: a row per module, and every unit in its header. limited.ts keeps
// the unit of a column that a limit names.
import type { Catalog, Module } from "../../model/catalog";
import type { Options } from "../../model/options/specs";
import { labelKey } from "../../model/text";
import {
  contextOf,
  type FieldContext,
  FIELDS,
  type FieldValue,
  MODULE_VALUES,
  type Role,
  ROLES,
  SUBSYSTEM_VALUES,
} from "../fields";
import { RATING_FIELDS } from "../fields/ratings";
import { RULE_HEADERS } from "../fields/rules";
import { headerInMoney, withoutNoise } from "../fields/wording";
import type { Details, Read } from "../read";
import { parseHeader } from "../words/header";
import { describes, ratingKindOf } from "../words/roles";
import { UNMODELLED } from "../words/vocabulary";
import type { TidyColumn } from "./column";
import { findLimitedColumns, inUnitOfLimit } from "./limited";

export type TidyRows = FieldValue[][];

export const PLAIN_HEADER = ["Subsystem", "Module", "Reliability", "Cost"];

/** Programs read the copy by position, so these fields follow the ratings in the order that was released. */
const RELEASED_ORDER: readonly Role[] = [
  "cost",
  "running cost",
  "quantity",
  "mttr",
  "availability",
  "capacity",
  "demand",
  "installed",
  "repair cost",
  "max units",
  "required units",
  "redundancy",
  "switch reliability",
  "common cause",
  "use",
];

/** A module with its place in the catalog. */
interface PlacedModule {
  readonly subsystem: number;
  readonly index: number;
  readonly module: Module;
  readonly context: FieldContext;
}

function isRating(role: Role): boolean {
  return role in RATING_FIELDS;
}

export function tidyRowsOf(read: Read, options: Options = {}): TidyRows {
  const { catalog } = read;
  const rows = catalog.subsystems.flatMap(({ modules }, subsystem) =>
    modules.map((module, index): PlacedModule => ({
      subsystem,
      index,
      module,
      context: contextAt(read, subsystem, index),
    })),
  );
  const numbers = columnsOfNumbers(rows, catalog);
  const own = ownColumns(rows, numbers, read);
  const limitedColumns = findLimitedColumns(numbers, read, options).filter(({ role }) => describes(role, "upkeep"));
  const copiedAsTyped = own.map(({ header }) => parseHeader(header).role);
  const columnsOfRole = (role: Role): TidyColumn[] => {
    if (copiedAsTyped.includes(role)) return [];
    const converted = columnsOfField(role, rows, catalog);
    const limited = limitedColumns.find((column) => column.role === role);
    return limited ? converted.filter(hasValues).map((column) => inUnitOfLimit(column, limited)) : converted;
  };
  const columnsOf = (roles: readonly Role[]): TidyColumn[] => roles.flatMap(columnsOfRole);
  const others = ROLES.filter((role) => !RELEASED_ORDER.includes(role));
  const columns = [
    { header: "Subsystem", values: rows.map(({ subsystem }) => catalog.subsystems[subsystem].name) },
    { header: "Module", values: rows.map(({ module }) => module.name) },
    ...columnsOf(others.filter(isRating)),
    ...columnsOf(RELEASED_ORDER),
    ...columnsOfRules(rows, catalog),
    ...own,
    ...columnsOf(others.filter((role) => !isRating(role))),
  ];
  const isPrice = ({ header }: TidyColumn): boolean =>
    !catalog.unpriced && header === headerInMoney("Cost", catalog.money);
  const kept = columns.filter((column) => isPrice(column) || hasValues(column));
  return [
    ...sideValuesOf(catalog),
    kept.map(({ header }) => header),
    ...rows.map((_, at) => kept.map(({ values }) => values[at] ?? "")),
  ];
}

function hasValues({ values }: TidyColumn): boolean {
  return values.some((value) => (value ?? "") !== "");
}

/** How one module's values are written: its rating in the form that the table gave. */
export function contextAt({ catalog, ratedBy }: Read, subsystem: number, index: number): FieldContext {
  const owner = catalog.subsystems[subsystem];
  return {
    ...contextOf(catalog, owner),
    ratedBy: ratingKindOf(ratedBy(subsystem, index)),
    horizon: owner.modules[index].life && catalog.horizons[0]?.hours,
  };
}

/** A field has two columns where its header differs between modules, as "Reliability" and "Reliability (1 year)" do. */
function columnsOfField(role: Role, rows: readonly PlacedModule[], { subsystems }: Catalog): TidyColumn[] {
  const spec = FIELDS[role];
  if (!("header" in spec)) return [];
  const ofModule = MODULE_VALUES.find((field) => field.role === role)?.valueOf;
  const ofSubsystem = SUBSYSTEM_VALUES.find((field) => field.role === role)?.valueOf;
  const valuesUnder = new Map<string, (FieldValue | undefined)[]>();
  rows.forEach(({ subsystem, index, module, context }, at) => {
    // What describes a subsystem stands on its first row.
    const trait = index === 0 ? ofSubsystem?.(subsystems[subsystem], context) : undefined;
    const value = trait ?? ofModule?.(module, context);
    const header = typeof spec.header === "string" ? spec.header : spec.header(context);
    const values = valuesUnder.get(header) ?? [];
    // A reliability near 1 needs every digit that was typed.
    const isAsTyped = role === "reliability" && value === module.reliability;
    values[at] = typeof value === "number" && !isAsTyped ? withoutNoise(value) : value;
    valuesUnder.set(header, values);
  });
  return [...valuesUnder].map(([header, values]) => ({ header, values }));
}

function columnsOfRules(rows: readonly PlacedModule[], { rules, subsystems }: Catalog): TidyColumn[] {
  const namedBy = new Map<string, string[]>();
  for (const { kind, owner, others } of rules) {
    const { name, modules } = subsystems[others.subsystem];
    const names = others.modules.map((index) => `${name}: ${modules[index].name}`);
    const key = `${kind} ${owner.subsystem} ${owner.modules[0]}`;
    namedBy.set(key, [...(namedBy.get(key) ?? []), ...names]);
  }
  return Object.entries(RULE_HEADERS).map(([kind, header]) => ({
    header,
    values: rows.map(({ subsystem, index }) => namedBy.get(`${kind} ${subsystem} ${index}`)?.join("; ")),
  }));
}

/** The columns that a limit can name, with one part's numbers as they were typed. One with a faulty cell has no values. */
function columnsOfNumbers(rows: readonly PlacedModule[], { columns }: Catalog): TidyColumn[] {
  return columns.map(({ name, problems }, column) => {
    const ofPart = ({ module }: PlacedModule): number =>
      withoutNoise(module.amounts[column] / (parseHeader(name).isLineTotal ? 1 : module.quantity));
    return { header: name, values: problems.length === 0 ? rows.map(ofPart) : [] };
  });
}

/** The user's other columns: those of numbers as they were read, and the rest as they stand. */
function ownColumns(rows: readonly PlacedModule[], numbers: readonly TidyColumn[], read: Read): TidyColumn[] {
  // One with a faulty cell keeps its place, and is filled with its text below.
  const byHeader = new Map(numbers.map(({ header, values }) => [header, values]));
  const details: Details = read.details();
  const texts = rows.map(({ subsystem, index }) => details.of(subsystem, index));
  details.headers.forEach((header, column) => {
    const values = texts.map((ofRow) => ofRow[column]);
    if (!byHeader.get(header)?.length) byHeader.set(header, values);
  });
  return [...byHeader]
    .filter(([header]) => isInert(header, read) || staysAsTyped(header, read))
    .map(([header, values]) => ({ header, values }));
}

/**
 * A field that waits for an option is till then one of the user's own columns, so it keeps its unit: in hours, the bound
 * "Lead time<=8" would mean something else. It is converted only where its unit was not in its header.
 */
function staysAsTyped(header: string, { catalog }: Read): boolean {
  const { role, unit } = parseHeader(header);
  const spec = role && FIELDS[role];
  const deferred = spec && "deferredTo" in spec && spec.deferredTo && catalog[spec.deferredTo];
  if (!deferred || deferred.header !== header) return false;
  return unit.hours !== undefined || deferred.problems.length > 0;
}

/** A column that would be taken for something else is left out, as it was of the reading. */
function isInert(header: string, { columns }: Read): boolean {
  const { role, label, stem } = parseHeader(header);
  const hadRole = columns.some((column) => column.header === header && column.role);
  const mayName = label !== undefined && label.level !== "supplier";
  const isTaken = PLAIN_HEADER.some((plain) => labelKey(plain) === labelKey(header));
  // Tests and hours mean something only beside a count of failures.
  const isLoneCount =
    (role === "tests" || role === "operating time") && !columns.some((one) => one.role === "failures");
  return (!role || isLoneCount) && !hadRole && !mayName && !isTaken && !UNMODELLED.test(stem);
}

/** The budget and the mission time stand above the table, with a blank row between. */
function sideValuesOf({ budget, missionTime, money }: Catalog): TidyRows {
  const rows: TidyRows = [];
  if (budget !== undefined) rows.push([headerInMoney("Budget", money), budget]);
  if (missionTime !== undefined) rows.push(["Mission time (h)", missionTime]);
  return rows.length > 0 ? [...rows, []] : [];
}
