import { quote } from "../../model/text";
import {
  type DecimalMark,
  type NumberText,
  parseNumberText,
  plainNumber,
  provenMark,
  valueOf,
} from "../../model/text/numbers";
import { parseSuffix, type Unit, unitInFormat } from "../../model/units";
import type { Field, FieldCell } from "../columns";
import { showsError } from "../columns/field";
import type { Cell } from "../grid";
import type { ProblemList } from "../notices";
import { parseHeader } from "../words/header";
import { isProbability } from "../words/roles";

export const ZERO_CURE =
  "A formula cannot tell 0 from a blank cell: type the value, or if it is 0, add the option trust-zeros.";

/** A cell's number, and what was typed beside its digits. */
export interface Amount {
  readonly value: number;
  readonly suffix: string;
}

type NumberSource = Pick<Field, "role" | "header">;

/** The decimal marks that the numbers of a table prove. */
interface DecimalMarks {
  readonly ofTable: Set<DecimalMark>;
  readonly ofColumn: Map<NumberSource, Set<DecimalMark>>;
}

const CODE_HEADER = /\b(rev|ver|no|nr|id|code|item|pos|ref|line|dat[eu]|fecha|section|wbs|firmware|part)|#/i;
const CLOCK_TIME = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/;

/** Reads numbers, deciding the decimal mark of those kept as text from the evidence of the whole table. */
export class NumberReader {
  private marks: DecimalMarks | undefined;
  private readonly formatUnits = new Map<string, Readonly<Unit> | undefined>();

  /** `evidence` gives every value of the table, and is called only if some number is in doubt. */
  constructor(
    private readonly givenMark: DecimalMark | undefined,
    private readonly evidence: () => Iterable<FieldCell>,
  ) {}

  /** `what` names the value in messages. Undefined, with a problem added, if the cell holds no number. */
  read(source: NumberSource, cell: Cell, what: string, problems: ProblemList): Amount | undefined {
    const { value } = cell;
    const plain = plainNumber(value);
    if (plain !== undefined) return { value: plain, suffix: "" };
    if (value === null) return problems.add(cell, `The ${what} is missing. Type it in, or remove the row.`);
    if (showsError(cell))
      return problems.add(cell, `The ${what} is the error ${cell.text}. Mend its formula, or type the value.`);
    const text = typeof value === "string" ? parseNumberText(value) : undefined;
    if (!text)
      return problems.add(cell, `The ${what} ${quote(cell.text)} is not a number. Type a number, or remove the row.`);

    const number = valueOf(text) ?? valueOf(text, this.markFor(source, cell, text));
    if (number !== undefined) return { value: number, suffix: text.unit };
    return problems.ask(
      cell,
      `The ${what} ${quote(cell.text)} could be ${text.withPoint} or ${text.withComma}, and the table does not show which.`,
      [
        { label: String(text.withPoint), option: "decimal", value: "point" },
        { label: String(text.withComma), option: "decimal", value: "comma" },
      ],
    );
  }

  /** The same for a length of time, which may also be written 4:30. */
  readTime(source: NumberSource, cell: Cell, what: string, problems: ProblemList): Amount | undefined {
    return durationIn(source, cell) ?? this.read(source, cell, what, problems);
  }

  /** The unit that a cell shows of itself: typed beside its number, or in its number format. */
  unitShown(cell: Cell, { suffix }: Amount): Readonly<Unit> | undefined {
    if (suffix) return parseSuffix(suffix);
    const { format } = cell;
    if (format === undefined || typeof cell.value !== "number") return undefined;
    if (!this.formatUnits.has(format)) this.formatUnits.set(format, unitInFormat(format));
    return this.formatUnits.get(format);
  }

  private markFor(source: NumberSource, cell: Cell, text: NumberText): DecimalMark | undefined {
    return forcedMark(source, text) ?? this.givenMark ?? this.markOfTable(source) ?? usualMark(cell.text);
  }

  private markOfTable(source: NumberSource): DecimalMark | undefined {
    this.marks ??= marksIn(this.evidence());
    const marks = this.marks.ofColumn.get(source) ?? this.marks.ofTable;
    return marks.size === 1 ? [...marks][0] : undefined;
  }
}

function marksIn(cells: Iterable<FieldCell>): DecimalMarks {
  const marks: DecimalMarks = { ofTable: new Set(), ofColumn: new Map() };
  for (const { field, cell } of cells) {
    const text = typeof cell.value === "string" && /[.,]/.test(cell.value) ? parseNumberText(cell.value) : undefined;
    const mark = text && (provenMark(text) ?? forcedMark(field, text));
    if (!mark) continue;
    // A spare column of codes, such as revision 1.2, speaks only for itself.
    if (field.role !== undefined || !CODE_HEADER.test(field.header)) marks.ofTable.add(mark);
    const ofColumn = marks.ofColumn.get(field) ?? new Set();
    marks.ofColumn.set(field, ofColumn.add(mark));
  }
  return marks;
}

/** No probability runs into the thousands, so 99.500 has a decimal point. No life of 50 hours is written 50,000. */
function forcedMark({ role, header }: NumberSource, text: NumberText): DecimalMark | undefined {
  const { withPoint = 0, withComma = 0 } = text;
  if (withPoint === withComma) return undefined;
  if (isProbability(role) || role === "switch reliability" || role === "availability")
    return withPoint < withComma ? "." : ",";
  if (role !== "mtbf" && role !== "operating time") return undefined;
  const isInHours = isPlainHours(parseHeader(header).unit) && isPlainHours(parseSuffix(text.unit));
  return isInHours && withPoint > withComma && Number.isInteger(withComma) ? "." : undefined;
}

function isPlainHours({ hours = 1, scale = 1, span = 1 }: Unit): boolean {
  return hours * scale * span === 1;
}

/** Those who put the currency first and write $52,000 mean thousands. */
function usualMark(text: string): DecimalMark | undefined {
  return /^(?:US ?)?[$£€¥₹] ?\d{1,3},\d{3}$/.test(text) ? "." : undefined;
}

/** A time that is written 4:30 or 4:30:00. Under "MTTR (min)", 4:30 may be minutes and seconds, and is not read. */
function durationIn({ header }: NumberSource, { value }: Cell): Amount | undefined {
  if (typeof value !== "string") return undefined;
  const [, hours, minutes, seconds] = CLOCK_TIME.exec(value) ?? [];
  if (hours === undefined) return undefined;
  const mayBeMinutes = /\bmm?:ss?\b/i.test(header) || (parseHeader(header).unit.hours ?? 1) < 1;
  if (mayBeMinutes && seconds === undefined) return undefined;
  return { value: Number(hours) + Number(minutes) / 60 + Number(seconds ?? 0) / 3600, suffix: "h" };
}
