import { fromPercent } from "../model/number-text";
import { quote } from "../model/text";
import type { Field, FieldCell } from "./entries";
import { type Findings, ProblemList } from "./findings";
import type { Cell } from "./grid";
import { isPercentHeader } from "./headers";
import type { NumberReader } from "./numbers";

/** A formula sees 0.005 in a cell that shows 0.5%. */
export const PERCENT_DOUBT =
  "These are read as percentages, so 0.5 is 0.5%. If the cells are formatted as percentages, take the % out of the header.";

export function showsPercent({ grid, row, column }: Cell): boolean {
  const format = grid.format(row, column);
  return format !== undefined && format.includes("%") && format.replace(/"[^"]*"|\\./g, "").includes("%");
}

/** Reads probabilities, deciding for each column whether its bare numbers are fractions or percentages. */
export class ProbabilityReader {
  private readonly inPercent = new Set<Field>();

  constructor(
    cells: Iterable<FieldCell>,
    private readonly numbers: NumberReader,
    private readonly findings: Findings,
  ) {
    const counts = new Map<Field, { fractions: number; percents: number; high: number }>();
    const unheard = new ProblemList();
    for (const item of cells) {
      const quantity = item.cell.isVacant || showsPercent(item.cell) ? undefined : numbers.read(item, "", unheard);
      if (!quantity || quantity.unit || quantity.value <= 0) continue;
      const count = counts.get(item.field) ?? { fractions: 0, percents: 0, high: 0 };
      counts.set(item.field, count);
      count[quantity.value <= 1 ? "fractions" : "percents"]++;
      if (quantity.value >= 50 && quantity.value <= 100) count.high++;
    }
    for (const [field, { fractions, percents, high }] of counts) {
      const stated = isPercentHeader(field.header);
      const warn = (message: string): void => findings.warnings.add(field.headerCell, message);
      if (field.role === "failure probability") {
        if (stated) this.inPercent.add(field);

        if (stated && percents === 0 && field.headerCell.grid.isFromFormula) warn(PERCENT_DOUBT);
      } else if (stated ? percents > 0 : high > fractions && 2 * high > percents) {
        this.inPercent.add(field);
        if (!stated) warn("These values lie above 1 and are read as percentages.");
      } else if (stated) {
        warn("The header says percent, but no value lies above 1, so they are read as fractions: 0.95 is 95%.");
      }
    }
  }

  read(item: FieldCell): number | undefined {
    const { field, cell } = item;
    const { errors } = this.findings;
    const what = field.role ?? "probability";
    const quantity = this.numbers.read(item, what, errors);
    if (!quantity) return undefined;
    const { value, unit } = quantity;
    if (unit && unit !== "%")
      return errors.add(
        cell,
        `The ${what} ${quote(cell.text)} has a unit. Type a fraction such as 0.95, or a percentage such as 95%.`,
      );
    const bareInPercent = !unit && this.inPercent.has(field) && !showsPercent(cell);
    if (bareInPercent && value > 0 && value <= 1 && field.role !== "failure probability") {
      return errors.add(
        cell,
        `The ${what} ${value} looks like a fraction, but the others in its column are percentages. Use one scale.`,
      );
    }
    const probability = unit || bareInPercent ? fromPercent(value) : value;
    if (probability >= 0 && probability <= 1) return probability;
    const cure =
      !unit && !bareInPercent && value >= 2 && value <= 100
        ? `If it is a percentage, type ${fromPercent(value)} or ${value}%.`
        : "Correct it.";
    return errors.add(
      cell,
      `The ${what} ${cell.text} is not between 0 and ${unit || bareInPercent ? "100%" : "1"}. ${cure}`,
    );
  }
}
