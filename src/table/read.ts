import type { Catalog } from "../model/catalog";
import type { Options } from "../model/option-specs";
import { InputError, type Problem } from "../model/problem";
import { catalogOf } from "./catalog";
import type { ColumnReading, Field, LayoutName } from "./entries";
import { Findings } from "./findings";
import { Cell, Grid, type Sheetlet } from "./grid";
import { findLayout } from "./layout";
import { twoRangeLayout } from "./layout-two-ranges";

/** The cells that a catalog is read from. */
export interface Source {
  readonly table: Sheetlet;
  /** Where the costs have a range of their own, `table` holds the reliabilities. */
  readonly costs?: Sheetlet;
}

/** What was made of a source: a catalog, or the problems in its way. */
export type Reading = { readonly layout: LayoutName | undefined; readonly columns: readonly ColumnReading[] } & (
  | { readonly catalog: Catalog; readonly problems?: undefined }
  | { readonly catalog?: undefined; readonly problems: readonly Problem[] }
);

export function readSource({ table, costs }: Source, options: Options): Reading {
  const findings = new Findings();
  let fields: readonly Field[] = [];
  let layoutName: LayoutName | undefined;
  const columns = (): ColumnReading[] =>
    fields
      .filter(({ role, headerCell }) => role !== undefined || !headerCell.isBlank)
      .map(({ role, headerCell }) => ({
        letter: headerCell.grid.letter(headerCell.column),
        header: headerCell.text,
        role,
      }));
  try {
    const grid = new Grid(table, options.trustZeros);
    const layout = costs
      ? { ...twoRangeLayout(grid, new Grid(costs, options.trustZeros), findings), sideValues: [] }
      : findLayout(grid, options, findings, (found) => (fields = found));
    layoutName = layout.name;
    return {
      catalog: catalogOf(layout, options, new Cell(grid, 0, 0), findings),
      layout: layoutName,
      columns: columns(),
    };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems, layout: layoutName, columns: columns() };
    throw error;
  }
}

export function catalogFrom(source: Source, options: Options): Catalog {
  const { catalog, problems } = readSource(source, options);
  if (!catalog) throw new InputError(problems);
  return catalog;
}
