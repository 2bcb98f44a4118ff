import { RESULT_MARK } from "../model/result";
import { quote } from "../model/text";
import { hoursIn } from "../model/time-units";
import { commonCurrency, currencyOf, type MoneyUnit, moneyUnitIn } from "./currency";
import type { FieldCell } from "./entries";
import { type Findings, ProblemList } from "./findings";
import { Cell, type Grid, textOf } from "./grid";
import { stemOf, timeUnitIn } from "./headers";
import { isNumeric, type NumberReader } from "./numbers";
import { BUDGET_LABEL, MISSION_LABEL } from "./vocabulary";

/** A labelled value beside the table, copied out of the grid. */
export interface SideValue extends FieldCell {
  readonly kind: "budget" | "mission time";
}

const HINT = /budget|etat|presup|cost|kosten|missi|misi|einsatz/i;

/** A cell that keeps its value after the grid has forgotten it. */
class LiftedCell extends Cell {
  private readonly lifted: Cell["value"];

  constructor({ grid, row, column }: Cell, value: Cell["value"]) {
    super(grid, row, column);
    this.lifted = value;
  }

  override get value(): Cell["value"] {
    return this.lifted;
  }

  override get text(): string {
    return textOf(this.lifted);
  }
}

/**
 * Takes a labelled budget or mission time out of the grid. `isOutside` tells a label and value that are no part of the
 * table, since a module, too, may be called "Budget", and the header "C1" looks like an amount.
 */
export function liftSideValues(grid: Grid, isOutside: (label: Cell, value: Cell) => boolean): SideValue[] {
  const found: SideValue[] = [];
  // A spilled result repeats its budget under its first label.
  const resultColumns = new Set<number>();
  for (let row = 0; row < grid.height; row++) {
    for (let column = 0; column < grid.rowLength(row); column++) {
      const text = grid.value(row, column);
      if (text === RESULT_MARK) resultColumns.add(column);
      if (resultColumns.has(column) || typeof text !== "string" || text.length > 60 || !HINT.test(text)) continue;
      const [header, inline] = text.split(/\s*[:=]\s*/);
      const stem = stemOf(header);
      const kind = BUDGET_LABEL.test(stem) ? "budget" : MISSION_LABEL.test(stem) ? "mission time" : undefined;
      if (!kind) continue;
      const label = new Cell(grid, row, column);
      const source = inline ? label : valueBeside(label);
      const cell = source && new LiftedCell(source, inline || source.value);
      if (!cell || !isNumeric(cell) || !isOutside(label, cell)) continue;
      found.push({ kind, cell, field: { role: undefined, header, headerCell: label, chosen: false } });
      grid.set(row, column, null);
      grid.set(cell.row, cell.column, null);
    }
  }
  return found;
}

/** The next cell to the right, or a single value below. */
function valueBeside({ grid, row, column }: Cell): Cell | undefined {
  const next = grid.filled(row).find((other) => other > column && other <= column + 3);
  const right = next === undefined ? undefined : new Cell(grid, row, next);
  if (right && isNumeric(right)) return right;
  const isSingle =
    !grid.isBlank(row + 1, column) && (grid.isBlank(row + 2, column) || !isNumeric(new Cell(grid, row + 2, column)));
  return isSingle ? new Cell(grid, row + 1, column) : undefined;
}

/** The one value of a kind. One that is in doubt is not used, so that the user is asked for it. */
function soleValue(
  values: readonly SideValue[],
  kind: SideValue["kind"],
  findings: Findings,
  read: (value: SideValue, problems: ProblemList) => number | undefined,
): number | undefined {
  const candidates = values.filter((value) => value.kind === kind);
  const problems = new ProblemList();
  const numbers = candidates.map((candidate) => read(candidate, problems));
  const rival = candidates[numbers.findIndex((number) => number !== numbers[0])];
  if (problems.all.length === 0 && !rival) return numbers[0];
  const why = problems.all[0]?.message ?? `${candidates[0].cell.localName} holds another. Keep one.`;
  return findings.warnings.add((rival ?? candidates[0]).cell, `The ${kind} here is not used. ${why}`);
}

export function readBudget(
  values: readonly SideValue[],
  costUnit: MoneyUnit,
  numbers: NumberReader,
  findings: Findings,
): number | undefined {
  return soleValue(values, "budget", findings, (budget, problems) => {
    const quantity = numbers.read(budget, "budget", problems);
    if (!quantity) return undefined;
    const stated = moneyUnitIn(budget.field.header);
    const currency = quantity.unit ? currencyOf(quantity.unit) : stated.currency;
    const sameCurrency = currency ? !costUnit.currency || commonCurrency(currency, costUnit.currency) : !quantity.unit;
    const sameMultiple = stated.multiple === costUnit.multiple || (stated.multiple === 1 && !currency);
    if (!sameCurrency || !sameMultiple)
      return problems.add(budget.cell, "Its currency or unit is not that of the costs. Convert it.");
    return quantity.value >= 0
      ? quantity.value
      : problems.add(budget.cell, "It is negative. Type an amount of 0 or more.");
  });
}

export function readMissionTime(
  values: readonly SideValue[],
  numbers: NumberReader,
  findings: Findings,
): number | undefined {
  return soleValue(values, "mission time", findings, (time, problems) => {
    const quantity = numbers.read(time, "mission time", problems);
    if (!quantity) return undefined;
    const { grid, row, column } = time.cell;
    const stated = timeUnitIn(time.field.header, "mtbf");
    const unitBeside = hoursIn(grid.text(row, column + 1));
    const hours = quantity.unit
      ? hoursIn(quantity.unit)
      : stated.kind === "stated"
        ? stated.hours
        : (unitBeside ?? (stated.kind === "none" ? 1 : undefined));
    return hours && quantity.value > 0
      ? quantity.value * hours
      : problems.add(time.cell, `${quote(time.cell.text)} is not a time above 0 in hours, days or years.`);
  });
}
