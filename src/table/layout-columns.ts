import { labelKey, quote } from "../model/text";
import { bodyRows } from "./body-rows";
import { cellOf, type Entry, type Field, type Layout, RowEntry } from "./entries";
import type { BodyRow } from "./fill-down";
import type { Findings } from "./findings";
import { Cell, type Grid } from "./grid";
import { isRating, labelMeaningOf, meaningOf } from "./headers";
import { isBareNumber } from "./numbers";
import { cureFor, type RoleAssigner, titleOf } from "./roles";
import type { Role } from "./vocabulary";

const SINGLE_ROLES: readonly Role[] = [
  "currency",
  "weibull shape",
  "max units",
  "required units",
  "redundancy",
  "switch reliability",
  "use",
];

/** A table whose columns each hold one thing: a row per module, or a row per subsystem with pairs of columns. */
export function columnLayout(
  grid: Grid,
  roles: RoleAssigner,
  firstRow: number,
  limited: readonly string[],
  findings: Findings,
): Layout {
  const pairs = pairsIn(roles.fields);
  if (!pairs) roles.dropFalseClaims();
  roles.assignSubsystem();
  if (!pairs) roles.assignModule();
  for (const role of SINGLE_ROLES) roles.keepOne(role);
  if (!pairs) roles.keepOne("cost", limited);
  const hasRating = roles.fields.some((field) => isRating(field.role));
  if (!hasRating || roles.withRole("cost").length === 0)
    findings.abort(
      roles.fields[0].headerCell,
      `No column holds a ${hasRating ? "cost" : "reliability"}. Add one.`,
      "column",
    );

  const { fields } = roles;
  const rows = bodyRows(grid, fields, firstRow, findings);
  findSplitNumbers(grid, fields, rows, findings);
  warnOfRowsAbove(fields, firstRow, findings);

  const isOwn = ({ role }: Field): boolean =>
    role === "subsystem" || role === "module" || role === "cost" || isRating(role);
  const extras = fields.filter((field) => !isOwn(field) && (field.role !== undefined || field.header !== ""));
  if (pairs)
    return {
      name: "a row per subsystem",
      entries: pairEntries(grid, pairs, rows, findings),
      extras: subsystemExtras(extras, findings),
    };

  const [module] = roles.withRole("module");
  const [cost] = roles.withRole("cost");
  const ratings = fields.filter((field) => isRating(field.role));
  for (const field of [cost, ...ratings]) {
    if (
      !field.chosen &&
      meaningOf(field.header)?.exact === false &&
      (field.role === "cost" || field.role === "reliability")
    ) {
      findings.warnings.add(field.headerCell, `The ${field.role} is read from ${titleOf(field)}.`, "column");
    }
  }
  const columns = { module, ratings, cost };
  const entries = rows.map(({ row, subsystem }) => new RowEntry(subsystem, row, columns));
  return { name: "a row per module", entries, extras };
}

interface Pair {
  readonly rating: Field;
  readonly cost: Field;
  readonly name: Field | undefined;
}

/** As many reliability columns as cost columns, and no single column of module names. */
function pairsIn(fields: readonly Field[]): Pair[] | undefined {
  const ratings = fields.filter((field) => isRating(field.role));
  const costs = fields.filter((field) => field.role === "cost");
  const isName = ({ role, header }: Field): boolean =>
    role === "module" || (!role && ["module", "option", "name"].includes(labelMeaningOf(header)?.level ?? ""));
  const names = fields.filter(isName);
  const oneKind = ratings.every((field) => field.role === ratings[0].role);
  const hasModuleColumn =
    names.length > 0 &&
    names.length < ratings.length &&
    names.some((field) => labelMeaningOf(field.header)?.level !== "name");
  if (
    ratings.length < 2 ||
    ratings.length !== costs.length ||
    !oneKind ||
    hasModuleColumn ||
    costs.some((field) => field.chosen)
  )
    return undefined;
  // Numbered headers pair by their numbers, whatever their order.
  const numberOf = (field: Field): string | undefined => /\d+/.exec(field.header.replace(/[([].*/, ""))?.[0];
  const byNumber = new Map(costs.map((field) => [numberOf(field), field]));
  const numbered = byNumber.size === costs.length && ratings.every((field) => byNumber.has(numberOf(field)));
  return ratings.map((rating, index) => ({
    rating,
    cost: (numbered ? byNumber.get(numberOf(rating)) : undefined) ?? costs[index],
    name: names.length === ratings.length ? names[index] : undefined,
  }));
}

function pairEntries(grid: Grid, pairs: readonly Pair[], rows: readonly BodyRow[], findings: Findings): Entry[] {
  // A row above the header may name the pairs.
  const titles = pairs.map(({ rating, cost }) => {
    const { row, column } = rating.headerCell;
    return rating.header ? grid.text(row - 1, column) || grid.text(row - 1, cost.headerCell.column) : "";
  });
  const titled = titles.every(Boolean) && new Set(titles).size === titles.length;
  const seen = new Set<string>();
  return rows.flatMap(({ row, subsystem }) => {
    if (seen.has(labelKey(subsystem.text))) {
      const doubt = `${quote(subsystem.text)} has several rows and there are several costs, so the layout is in doubt`;
      findings.abort(
        new Cell(grid, row, subsystem.column),
        `${doubt}. ${cureFor("cost", pairs[0].cost)}, or give each subsystem one row.`,
        "column",
      );
    }
    seen.add(labelKey(subsystem.text));
    const entries = pairs.flatMap(({ rating, cost, name }, index): Entry[] => {
      const [rated, priced] = [cellOf(rating, row), cellOf(cost, row)];
      if (rated.cell.isVacant && priced.cell.isVacant) return [];
      const label = name && cellOf(name, row).cell;
      const module = label && !label.isVacant ? label : titled ? titles[index] : String(index + 1);
      return [{ subsystem, module, ratings: [rated], cost: priced, row }];
    });
    if (entries.length === 0)
      findings.errors.add(subsystem, `${quote(subsystem.text)} has no module. Give it one, or remove the row.`);
    return entries;
  });
}

/** With a row per subsystem, a column can describe the subsystem but no single module. */
export function subsystemExtras(extras: readonly Field[], findings: Findings): Field[] {
  const perModule = extras.find(({ role }) => role === "use" || role === "requires" || role === "incompatible with");
  if (perModule)
    findings.abort(
      perModule.headerCell,
      `${titleOf(perModule)} needs a table with a row per module. Rearrange the table, or remove the column.`,
    );
  return extras.filter((field) => field.role !== undefined);
}

/** In a CSV file, an unquoted 1,200 or 0,95 falls into two fields and makes its line longer than the header. */
function findSplitNumbers(grid: Grid, fields: readonly Field[], rows: readonly BodyRow[], findings: Findings): void {
  const header = fields.find((field) => field.header !== "" && !field.chosen)?.headerCell;
  if (!header) return;
  const length = grid.rowLength(header.row);
  for (const { row } of rows) {
    const last = new Cell(grid, row, length - 1);
    const overflow = new Cell(grid, row, length);
    if (typeof overflow.value === "string" && isBareNumber(overflow) && isBareNumber(last)) {
      findings.errors.add(
        overflow,
        "This line has more fields than the header, so a comma may have split a number. Put such numbers in quotes, or give the column a header.",
      );
    }
  }
}

function warnOfRowsAbove(fields: readonly Field[], firstRow: number, findings: Findings): void {
  const values = fields.filter((field) => field.role === "cost" || isRating(field.role));
  for (let row = 0; row < firstRow - 1; row++) {
    const cells = values.map((field) => cellOf(field, row).cell);
    if (cells.every((cell) => !cell.isBlank && isBareNumber(cell)))
      findings.warnings.add(cells[0], "This row stands above the header and is not read.");
  }
}
