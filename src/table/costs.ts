import { quote } from "../model/text";
import { commonCurrency, currencyInFormat, currencyOf, type MoneyUnit, moneyUnitIn } from "./currency";
import type { Field, FieldCell } from "./entries";
import type { Findings } from "./findings";
import type { Cell } from "./grid";
import type { NumberReader } from "./numbers";
import { ZERO_CURE } from "./ratings";

/** Totals of costs below this cannot overflow. */
const HIGHEST_COST = 1e100;

/** Reads costs and holds them to one currency and one scale. */
export class CostReader {
  private currency: { name: string; cell: Cell } | undefined;
  private multiple: number | undefined;
  private seenInHeader = false;
  private readonly seenFields = new Set<Field>();
  private readonly formatCurrencies = new Map<string, string | undefined>();

  constructor(
    private readonly numbers: NumberReader,
    private readonly findings: Findings,
  ) {}

  get unit(): MoneyUnit {
    return { currency: this.currency?.name, multiple: this.multiple ?? 1 };
  }

  read(item: FieldCell, currencyCell: Cell | undefined): number | undefined {
    const { field, cell } = item;
    const { errors, doubts } = this.findings;
    if (!this.seenFields.has(field)) this.noteHeader(field);
    const quantity = this.numbers.read(item, "cost", errors);
    if (!quantity) return undefined;
    const { value, unit } = quantity;
    if (unit && !currencyOf(unit))
      return errors.add(
        cell,
        `The cost ${quote(cell.text)} is not a plain amount. Type it in full, with at most a currency beside it.`,
      );
    if (value < 0) return errors.add(cell, `The cost ${cell.text} is negative. Type an amount of 0 or more.`);
    if (value > HIGHEST_COST) return errors.add(cell, `The cost ${cell.text} is too large. Correct it.`);
    if (value === 0 && cell.grid.zeroMayBeBlank && cell.value === 0)
      doubts.add(cell, `The cost is read as 0, a free module. ${ZERO_CURE}`, "trustZeros");
    this.noteCurrency(unit ? currencyOf(unit) : this.shownCurrency(cell), cell);
    if (currencyCell && !currencyCell.isVacant)
      this.noteCurrency(currencyOf(currencyCell.text) ?? currencyCell.text.toUpperCase(), currencyCell);
    return value + 0;
  }

  private shownCurrency({ grid, row, column }: Cell): string | undefined {
    const format = grid.format(row, column);
    if (format === undefined) return undefined;
    if (!this.formatCurrencies.has(format)) this.formatCurrencies.set(format, currencyInFormat(format));
    const shown = this.formatCurrencies.get(format);
    // Excel reports its built-in currency format with a bare $ whatever sign it shows.
    return shown === "$" && !format.includes("[$") && this.seenInHeader ? undefined : shown;
  }

  private noteHeader(field: Field): void {
    this.seenFields.add(field);
    const { currency, multiple } = moneyUnitIn(field.header);
    this.noteCurrency(currency, field.headerCell);
    this.seenInHeader ||= currency !== undefined;
    if (multiple !== (this.multiple ??= multiple))
      this.findings.errors.add(
        field.headerCell,
        `${quote(field.header)} is on another scale than the other costs. Convert them to one.`,
      );
  }

  private noteCurrency(name: string | undefined, cell: Cell): void {
    if (name === undefined) return;
    const first = (this.currency ??= { name, cell });
    const common = commonCurrency(first.name, name);
    if (common) first.name = common;
    else
      this.findings.errors.add(
        cell,
        `This is in ${name}, but ${first.cell.localName} is in ${first.name}. Convert the costs to one currency.`,
      );
  }
}
