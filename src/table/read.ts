// The reader's entry: grid → readings → the reading → catalog → doubts. Every header word, column and filled cell is used,
// known to be harmless, or put to the user.
import type { Catalog } from "../model/catalog";
import type { Options } from "../model/options/specs";
import { InputError, type Problem } from "../model/problem";
import { boundedHeaders, limitedNames } from "../model/scope/limits";
import { type Built, catalogOf } from "./catalog";
import { type Field, type Plan, ratingIn } from "./columns";
import { reasonsToConfirm, showReading, type ShownReading } from "./confirm";
import { describeDiagram, type DiagramRead, readDiagram } from "./diagram";
import { doubt, type ReadTable } from "./doubts";
import { FIELDS, upkeepInUse } from "./fields";
import { type CellRange, type Grid, gridOf } from "./grid";
import type { Notices } from "./notices";
import { gistOf, readBackOf, titleIn } from "./read-back";
import { type Applied, askFairly, bestOf, decide, proposeReadings } from "./reading";
import { valuesOf } from "./values";
import { pinsOf } from "./words/choices";
import type { Role } from "./words/roles";

export type { ColumnReading, ColumnUse, Reading } from "./confirm";
export type { LayoutName } from "./layout";

/** The cells that a catalog is read from. */
export interface Source<Sheet = CellRange> {
  readonly table: Sheet;
  /** Where the costs have a range of their own, `table` holds the reliabilities. */
  readonly costs?: Sheet;
  /** A table of Group, Needs and Members. */
  readonly diagram?: Sheet;
}

/** The user's own columns, such as the vendor, which no model reads. */
export interface Details {
  readonly headers: readonly string[];
  readonly of: (subsystem: number, module: number) => (string | number)[];
  /** A module's reliability, MTBF or failure rate as its cell has it, and what the table calls that. */
  readonly given: (subsystem: number, module: number) => { readonly header: string; readonly value: string | number };
}

/** A source that gave a catalog. */
export interface Read extends ShownReading {
  readonly catalog: Catalog;
  readonly problems?: undefined;
  /** What stands alone at the top, above the table. */
  readonly title: string | undefined;
  /** In plain words, given the headers of the columns under a limit: in full, and in a sentence or two. */
  readonly readBack: (limited?: readonly string[]) => string;
  readonly gist: (limited?: readonly string[]) => string;
  /** Why the reading needs the user's word. Empty for a plain table. */
  readonly reasonsToConfirm: (limited?: readonly string[]) => string[];
  readonly details: () => Details;
  /** What kind of figure the table gives for a module. */
  readonly ratedBy: (subsystem: number, module: number) => Role | undefined;
}

/** What was made of a source: a catalog, or the problems in its way. */
export type ReadResult =
  Read | (ShownReading & { readonly catalog?: undefined; readonly problems: readonly Problem[] });

/** A reading that has been carried through to its catalog and its diagram. */
interface Finished extends ReadTable {
  readonly diagramRead: DiagramRead | undefined;
  readonly notices: Notices;
}

/** A field that waits for an option, as a lead time does, is one of the user's own columns too. */
function isUsersOwn({ role, header }: Field): boolean {
  return header !== "" && (role === undefined || "deferredTo" in FIELDS[role]);
}

function detailsOf(plan: Plan, { entries }: Built): Details {
  const own = plan.slots.length > 1 ? [] : plan.fields.filter(isUsersOwn);
  // A part number such as 007 or 1.10 stays text.
  const valueAt = (field: Field, line: number): string | number => {
    const { text } = field.at(line);
    return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
  };
  return {
    headers: own.map(({ header }) => header),
    of: (s, m) => own.map((field) => valueAt(field, entries[s][m].line)),
    given: (s, m) => {
      const entry = entries[s][m];
      const field = ratingIn(entry);
      const { value } = field.at(entry.line);
      return {
        header: (plan.slots.length === 1 && field.header) || (field.role ?? ""),
        value: typeof value === "number" ? value : valueAt(field, entry.line),
      };
    },
  };
}

/** The diagram is read with each reading of the table, since one whose subsystems it cannot find is not the one meant. */
function finishReading({ layout, plan, notices }: Applied, diagram: Grid | undefined, options: Options): Finished {
  const built = catalogOf(plan, valuesOf(layout, plan, options, notices), notices);
  return {
    layout,
    plan,
    built,
    notices,
    diagramRead: diagram && readDiagram(diagram, built.catalog.subsystems, options),
  };
}

function readOf(finished: Finished, assumptions: readonly Problem[], options: Options): Read {
  const { layout, plan, built, notices } = finished;
  const { diagram, warnings: ofDiagram = [] } = finished.diagramRead ?? {};
  doubt(finished, pinsOf(options), limitedNames(options), notices);
  const warnings = [...notices.zeros.all, ...assumptions, ...notices.warnings.all, ...ofDiagram];
  const upkeep = upkeepInUse(options, built.catalog);
  const bounded = boundedHeaders(built.catalog.columns, options);
  const diagramInWords = diagram ? ` ${describeDiagram(diagram, built.catalog.subsystems)}` : "";
  return {
    ...showReading({ layout, plan, fields: plan.fields }),
    catalog: { ...built.catalog, ...(diagram && { diagram }), warnings },
    title: titleIn(layout, plan),
    readBack: (limited = []) => readBackOf(finished, { limited, bounded, upkeep }) + diagramInWords,
    gist: (limited = []) => gistOf(finished, { limited, bounded, upkeep }),
    reasonsToConfirm: (limited = []) => reasonsToConfirm({ layout, plan, warnings, limited }),
    details: () => detailsOf(plan, built),
    ratedBy: (s, m) => ratingIn(built.entries[s][m]).role,
  };
}

function readOnce({ table, costs, diagram }: Source<Grid>, options: Options): ReadResult {
  const finish = (applied: Applied): Finished => finishReading(applied, diagram, options);
  const proposals = proposeReadings({ table, costs, options, finish });
  try {
    const { value, assumptions } = decide(proposals, "The table");
    return readOf(value, assumptions, options);
  } catch (error) {
    if (error instanceof InputError) return { ...showReading(bestOf(proposals).known()), problems: error.problems };
    throw error;
  }
}

/** Reads a catalog, or says what stands in the way. Bad input never makes it throw. */
export function readSource({ table, costs, diagram }: Source, options: Options): ReadResult {
  try {
    const grids = {
      table: gridOf(table, options.trustZeros),
      costs: costs && gridOf(costs, options.trustZeros),
      diagram: diagram && gridOf(diagram),
    };
    const read = readOnce(grids, options);
    if (read.catalog) return read;
    return { ...read, problems: askFairly(read, options, (other) => readOnce(grids, other).problems ?? []) };
  } catch (error) {
    if (error instanceof InputError) return { ...showReading({}), problems: error.problems };
    throw error;
  }
}

/** A table of lives is of no use without a mission time, unless the question can be about repairs or the cost of owning. */
export function readOrRefuse(source: Source, options: Options): Read {
  const read = readSource(source, options);
  if (!read.catalog) throw new InputError(read.problems);
  const { untimed, repairs, runningCosts } = read.catalog;
  if (untimed && !repairs && !runningCosts && options.life === undefined) throw new InputError([untimed]);
  return read;
}

export function catalogFrom(source: Source, options: Options): Catalog {
  return readOrRefuse(source, options).catalog;
}
