import type { Module } from "../model/catalog";
import { fold, quote } from "../model/text";
import { AmountReader } from "./amounts";
import { CostReader } from "./costs";
import { cellOf, type Entry, type Field, type FieldCell, type Layout } from "./entries";
import type { Findings } from "./findings";
import { Cell, OddValue, textOf } from "./grid";
import { isNumeric, type NumberReader } from "./numbers";
import { ProbabilityReader } from "./probabilities";
import { isProbabilityField, RatingReader } from "./ratings";
import { EXCLUDE, LOCK, type Role } from "./vocabulary";

const NO_AMOUNTS: readonly number[] = [];
const SAMPLE_ROWS = 500;

const hasValues = ({ cell }: FieldCell): boolean => !cell.isBlank && isNumeric(cell);

/** The text of a subsystem's or module's name. */
export function labelOf(label: Entry["subsystem"], what: string, findings: Findings): string {
  if (!(label instanceof Cell)) return label.text;
  const { value } = label;
  if (value instanceof OddValue && value.isError)
    findings.errors.add(label, `The ${what}'s name is the error ${value.text}. Mend its formula, or type the name.`);
  return textOf(value);
}

/** The spare columns that hold numbers. */
export function amountFields({ extras, entries }: Layout): Field[] {
  const step = Math.ceil(entries.length / SAMPLE_ROWS);
  const rows = entries.filter((_, index) => index % step === 0).map((entry) => entry.row);
  return extras.filter(
    (field) => (field.role === undefined || field.role === "quantity") && AmountReader.suits(field, rows),
  );
}

/** Reads each entry's values. */
export class ModuleReader {
  readonly costs: CostReader;
  readonly probabilities: ProbabilityReader;
  readonly amounts: readonly AmountReader[];
  private readonly ratings: RatingReader;
  private warnedOfQuantity = false;

  constructor(
    private readonly layout: Layout,
    spare: readonly Field[],
    numbers: NumberReader,
    missionTime: number | undefined,
    private readonly findings: Findings,
  ) {
    this.probabilities = new ProbabilityReader(this.probabilityCells(), numbers, findings);
    this.ratings = new RatingReader(numbers, this.probabilities, missionTime, findings);
    this.costs = new CostReader(numbers, findings);
    this.amounts = spare.map((field) => new AmountReader(field, numbers));
  }

  /** `ordinal` names a module that has no name. Where a value is faulty, a problem is added and the module gets 0. */
  read(entry: Entry, ordinal: number): Module {
    const { module: label, ratings, cost: costCell } = entry;
    const name =
      label instanceof Cell && label.value !== null
        ? labelOf(label, "module", this.findings)
        : typeof label === "string"
          ? label
          : String(ordinal);
    const cell = (label instanceof Cell ? label : ratings[0].cell).name;
    const use = this.readUse(entry);

    if (use === "exclude" && !(hasValues(costCell) && ratings.some(hasValues))) {
      return {
        name,
        cell,
        reliability: 0,
        logReliability: -Infinity,
        cost: 0,
        amounts: this.amounts.map(() => 0),
        life: undefined,
        use: "unrated",
      };
    }
    this.warnOfQuantity(entry);
    const {
      reliability = 0,
      logReliability = -Infinity,
      life,
    } = this.ratings.read(ratings, this.extra("weibull shape", entry)) ?? {};
    const cost = this.costs.read(costCell, this.extra("currency", entry)?.cell) ?? 0;
    const amounts = this.amounts.length > 0 ? this.amounts.map((reader) => reader.read(entry.row)) : NO_AMOUNTS;
    return { name, cell, reliability, logReliability, cost, amounts, life, use };
  }

  private *probabilityCells(): Iterable<FieldCell> {
    for (const entry of this.layout.entries) {
      for (const item of entry.ratings) if (isProbabilityField(item.field)) yield item;
      const switching = this.extra("switch reliability", entry);
      if (switching) yield switching;
    }
  }

  private extra(role: Role, entry: Entry): FieldCell | undefined {
    for (const field of this.layout.extras) if (field.role === role) return cellOf(field, entry.row);
    return undefined;
  }

  private readUse(entry: Entry): Module["use"] {
    const cell = this.extra("use", entry)?.cell;
    if (!cell || cell.isVacant) return undefined;
    if (LOCK.test(fold(cell.text))) return "lock";
    return EXCLUDE.test(fold(cell.text))
      ? "exclude"
      : this.findings.errors.add(
          cell,
          `The use ${quote(cell.text)} is not known. Type lock or exclude, or clear the cell.`,
        );
  }

  private warnOfQuantity(entry: Entry): void {
    const cell = this.extra("quantity", entry)?.cell;
    if (!cell || this.warnedOfQuantity || cell.isVacant || cell.text === "1" || !isNumeric(cell)) return;
    this.warnedOfQuantity = true;
    this.findings.warnings.add(
      cell,
      'Quantities are not used: each row counts as one unit. If several units must all work, head the column "Required units".',
    );
  }
}
