import type { Field } from "../columns";
import { holdsUnavailability } from "../columns/field";
import { hasLetter } from "../layout/layout";
import { nameOf, type Role } from "../words/roles";

/** One column as the user confirms it: its header beside what it is taken for. */
export interface ColumnUse {
  /** Empty where it has none. */
  readonly header: string;
  /** Where it lies, in words: "column C". */
  readonly place: string;
  /** The address of its header. */
  readonly cell: string;
  /** A role's name, such as "MTBF", or else "limited", "numbers, not used" or "not used". */
  readonly takenFor: string;
  readonly isUsed: boolean;
  /** Which of `COLUMN_CHOICES` is in force. */
  readonly choice: string;
  /** Null where the layout pieces the column together, as from two ranges. No option can then change it. */
  readonly letter: string | null;
}

/** Whether a column is made of numbers is judged on this many lines. */
const LINES_SAMPLED = 200;

/** What a column is taken for, also where that counts only for some questions, as an MTTR does. */
export function roleOf({ role, upkeep }: Field): Role | undefined {
  return upkeep === "availability" ? upkeep : (role ?? upkeep);
}

/** Whether at least half of a column's filled cells are numbers. A name such as "M8" is none. */
export function holdsNumbers(field: Field, lines: readonly number[]): boolean {
  const step = Math.ceil(lines.length / LINES_SAMPLED);
  const sample = lines.filter((_, index) => index % step === 0);
  const filled = sample.map((line) => field.at(line)).filter((cell) => !cell.isVacant);
  const numbers = filled.filter((cell) => cell.isAmount);
  return numbers.length > 0 && 2 * numbers.length >= filled.length;
}

function nameOfUse(field: Field, role: Role): string {
  return holdsUnavailability(field) ? "unavailability" : nameOf({ role });
}

/** Every column that has a header, a role or numbers. `limited` has the headers of those under a limit. */
export function listColumnUses(
  fields: readonly Field[],
  lines: readonly number[],
  limited: readonly string[],
): ColumnUse[] {
  const uses = new Map<string, ColumnUse>();
  for (const field of fields) {
    const { header, place, headerCell } = field;
    const role = roleOf(field);
    const isNumbers = !role && holdsNumbers(field, lines);
    if (!role && !header && !isNumbers) continue;
    const isLimited = limited.includes(header);
    const unused = isNumbers ? "numbers, not used" : "not used";
    const withoutRole = isLimited ? "limited" : unused;
    // The columns of a pieced layout repeat for each alternative, and are listed once.
    uses.set(`${place} ${header}`, {
      header,
      place,
      cell: headerCell.name,
      takenFor: role ? nameOfUse(field, role) : withoutRole,
      isUsed: role !== undefined || isLimited,
      choice: role ? nameOf({ role }) : "ignore",
      letter: hasLetter(field) ? headerCell.grid.letter(headerCell.column) : null,
    });
  }
  return [...uses.values()];
}
