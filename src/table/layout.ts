import type { Options } from "../model/option-specs";
import { columnChoicesOf } from "./column-choices";
import type { Field, Layout } from "./entries";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { fieldsAt, findHeaderRow, refuseUnknownTargets, withUnitsRow } from "./header-row";
import { inferFields } from "./headerless";
import { isRating, labelMeaningOf } from "./headers";
import { columnLayout } from "./layout-columns";
import { findRowLabels, twoRowLayout } from "./layout-two-rows";
import { isNumeric } from "./numbers";
import { RoleAssigner } from "./roles";
import { liftSideValues, type SideValue } from "./side-values";

export interface FoundLayout extends Layout {
  readonly sideValues: readonly SideValue[];
}

/** Finds the table in a grid. `show` hears the columns as soon as they are known, so that a faulty mapping can be shown. */
export function findLayout(
  grid: Grid,
  options: Options,
  findings: Findings,
  show: (fields: readonly Field[]) => void,
): FoundLayout {
  const choices = columnChoicesOf(options.column);
  const limited = Object.keys(options.limit ?? {});
  const byColumns = (fields: readonly Field[], firstRow: number): Layout => {
    const roles = new RoleAssigner(fields, firstRow, findings);
    show(roles.fields);
    return columnLayout(grid, roles, firstRow, limited, findings);
  };

  const headerRow = findHeaderRow(grid, choices);
  if (headerRow !== undefined) {
    refuseUnknownTargets(grid, headerRow, choices, findings);
    const fields = fieldsAt(grid, headerRow, choices);
    const isHeader = ({ row, column }: Cell): boolean => row === headerRow && fields[column].role !== undefined;
    const sideValues = liftSideValues(
      grid,
      (label, value) =>
        isBesideColumns(label, fields, headerRow) && (value.column === label.column || !isHeader(value)),
    );
    return { ...byColumns(withUnitsRow(fieldsAt(grid, headerRow, choices)), headerRow + 1), sideValues };
  }
  const sideValues = liftSideValues(
    grid,
    ({ row, column }) => grid.filled(row).length <= 2 || (column > 3 && grid.isBlank(row, column - 1)),
  );
  const rowLabels = findRowLabels(grid);
  if (rowLabels) return { ...twoRowLayout(rowLabels, findings), sideValues };
  const { fields, firstRow } = inferFields(grid, choices, findings, show);
  return { ...byColumns(fields, firstRow), sideValues };
}

/** Above or in the header, under no header, or in a row that is no module's. */
function isBesideColumns({ grid, row, column }: Cell, fields: readonly Field[], headerRow: number): boolean {
  if (row <= headerRow) return true;
  const hasNumber = (test: (field: Field) => boolean): boolean =>
    fields.some(
      (field) =>
        test(field) &&
        !grid.isBlank(row, field.headerCell.column) &&
        isNumeric(new Cell(grid, row, field.headerCell.column)),
    );
  const isComplete = hasNumber((field) => isRating(field.role)) && hasNumber((field) => field.role === "cost");
  const isHeaded = (field: Field): boolean => field.header !== "";
  const inTable = fields.slice(0, column + 1).some(isHeaded)
    ? fields.slice(column).some(isHeaded)
    : fields[column + 1]?.role !== undefined;
  if (!inTable) return true;
  // In the module column and right under another module, "Budget" is a module that lacks a value.
  const continuesModules =
    ["module", "option"].includes(labelMeaningOf(fields[column].header)?.level ?? "") && !grid.isBlank(row - 1, column);
  return !isComplete && grid.filled(row)[0] === column && !continuesModules;
}
