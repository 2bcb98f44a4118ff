import { type DecimalMark, type NumberText, parseNumberText, provenMark, valueOf } from "../model/number-text";
import { quote } from "../model/text";
import type { Field, FieldCell } from "./entries";
import type { ProblemList } from "./findings";
import { Cell, OddValue } from "./grid";

export interface Quantity {
  readonly value: number;
  /** What was typed beside the digits. */
  readonly unit: string;
}

export function isNumeric({ value }: Cell): boolean {
  return typeof value === "number" || (typeof value === "string" && parseNumberText(value) !== undefined);
}

/** Whether a number stands anywhere to the right of a cell. */
export function leadsNumbers({ grid, row, column }: Cell): boolean {
  return grid.filled(row).some((other) => other > column && isNumeric(new Cell(grid, row, other)));
}

/** A number with no letters beside it, which a part number such as "P100" is not. */
export function isBareNumber({ value }: Cell): boolean {
  const text = typeof value === "string" ? parseNumberText(value) : undefined;
  return typeof value === "number" || (text !== undefined && !/\p{L}/u.test(text.unit));
}

const CODE_HEADER = /\b(rev|ver|no|nr|id|code|item|pos|ref|line|dat[eu]|fecha|section|wbs|firmware|part)|#/i;

const isProbability = ({ role }: Field): boolean =>
  role === "reliability" || role === "failure probability" || role === "switch reliability";

/** Reads numbers, deciding the decimal mark of those kept as text from the evidence of the whole table. */
export class NumberReader {
  private readonly tableMarks = new Set<DecimalMark>();
  private readonly fieldMarks = new Map<Field, Set<DecimalMark>>();

  constructor(private readonly givenMark: DecimalMark | undefined) {}

  /** Every value must be shown here before any is read. A spare column of codes, such as revision 1.2, speaks only for itself. */
  observe({ field, cell: { value } }: FieldCell): void {
    const text = typeof value === "string" && /[.,]/.test(value) ? parseNumberText(value) : undefined;
    const mark = text && (provenMark(text) ?? this.forcedMark(field, text));
    if (!mark) return;
    if (field.role !== undefined || !CODE_HEADER.test(field.header)) this.tableMarks.add(mark);
    if (!this.fieldMarks.get(field)?.add(mark)) this.fieldMarks.set(field, new Set([mark]));
  }

  /** No probability runs into the thousands, so 99.500 has a decimal point. */
  private forcedMark(field: Field, { withPoint = 0, withComma = 0 }: NumberText): DecimalMark | undefined {
    return isProbability(field) && withPoint !== withComma ? (withPoint < withComma ? "." : ",") : undefined;
  }

  /** `what` names the value in messages. Undefined, with a problem added, if the cell holds no number. */
  read({ field, cell }: FieldCell, what: string, problems: ProblemList): Quantity | undefined {
    const { value } = cell;
    if (typeof value === "number") return { value, unit: "" };
    if (value === null) return problems.add(cell, `The ${what} is missing. Type it in, or remove the row.`);
    if (value instanceof OddValue && value.isError)
      return problems.add(cell, `The ${what} is the error ${value.text}. Mend its formula, or type the value.`);
    const text = typeof value === "string" ? parseNumberText(value) : undefined;
    if (!text)
      return problems.add(cell, `The ${what} ${quote(cell.text)} is not a number. Type a number, or remove the row.`);

    const marks = this.fieldMarks.get(field) ?? this.tableMarks;
    const number = valueOf(
      text,
      this.forcedMark(field, text) ?? this.givenMark ?? (marks.size === 1 ? [...marks][0] : undefined),
    );
    if (number !== undefined) return { value: number, unit: text.unit };
    const readings = `${quote(cell.text)} could be ${text.withPoint} or ${text.withComma}, and the table does not show which`;
    return problems.add(
      cell,
      `The ${what} ${readings}. Enter it as a number, or set the option decimal to point or comma.`,
      "decimal",
    );
  }
}
