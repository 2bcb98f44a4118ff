import { fold, listOf, quote } from "../model/text";
import type { Field } from "./entries";
import type { Findings } from "./findings";
import { Cell } from "./grid";
import { isRating, labelMeaningOf, meaningOf, stemOf } from "./headers";
import { isNumeric } from "./numbers";
import { EXCLUDE, type LabelLevel, LOCK, type Role } from "./vocabulary";

export function titleOf({ header, headerCell }: Field): string {
  const letter = headerCell.grid.letter(headerCell.column);
  return header ? `${quote(header)} (column ${letter})` : `column ${letter}`;
}

export function cureFor(role: string, { headerCell }: Field): string {
  return `Say which with the option column, as in ${role}=${headerCell.grid.letter(headerCell.column)}`;
}

/** Settles which columns count where several claim a role or the header leaves it open. */
export class RoleAssigner {
  readonly fields: Field[];

  constructor(
    fields: readonly Field[],
    private readonly firstRow: number,
    private readonly findings: Findings,
  ) {
    this.fields = [...fields];
  }

  withRole(role: Role): Field[] {
    return this.fields.filter((field) => field.role === role);
  }

  assign(field: Field, role: Role | undefined): void {
    this.fields[field.headerCell.column] = { ...field, role };
  }

  /** Whether any cell under the header passes the test. */
  holds({ headerCell: { grid, column } }: Field, test: (cell: Cell) => boolean): boolean {
    for (let row = this.firstRow; row < grid.height; row++) {
      if (!grid.isBlank(row, column) && test(new Cell(grid, row, column))) return true;
    }
    return false;
  }

  /** Drops claims that the column's cells belie: a "Fit" of "good", a "Use" of "outdoor". */
  dropFalseClaims(): void {
    const isValued = (role: Role | undefined): boolean => isRating(role) || role === "cost" || role === "weibull shape";
    const hasNumbers = (field: Field): boolean => field.chosen || this.holds(field, isNumeric);
    for (const field of this.fields.filter((candidate) => isValued(candidate.role) && !hasNumbers(candidate))) {
      const isRival = (other: Field): boolean =>
        (isRating(field.role) ? isRating(other.role) : other.role === field.role) && hasNumbers(other);
      if (field.role === "weibull shape" || this.fields.some(isRival)) this.assign(field, undefined);
    }
    // Beside a "Cost" or a "Reliability", a lone "C" or "Q" is something else, such as a capacity or a flow.
    const kindOf = ({ role }: Field): Role | undefined => (role === "failure probability" ? "reliability" : role);
    const isLetter = (field: Field): boolean => !field.chosen && stemOf(field.header).length === 1;
    for (const field of this.fields.filter((candidate) => isValued(candidate.role) && isLetter(candidate))) {
      if (
        this.fields.some(
          (other) => kindOf(other) === kindOf(field) && !isLetter(other) && meaningOf(other.header)?.exact,
        )
      )
        this.assign(field, undefined);
    }
    for (const field of this.withRole("use")) {
      const isDirective = (cell: Cell): boolean =>
        LOCK.test(fold(cell.text)) || EXCLUDE.test(fold(cell.text)) || /^(yes|no|true|false|x|\d)$/i.test(cell.text);
      if (field.chosen || this.holds(field, isDirective) || !this.holds(field, () => true)) continue;
      this.findings.warnings.add(field.headerCell, `${titleOf(field)} holds neither lock nor exclude, and is ignored.`);
      this.assign(field, undefined);
    }
    // "Scale", "Shape" and "Beta" are Weibull parameters only as a pair.
    for (const [role, partner] of [
      ["weibull scale", "weibull shape"],
      ["weibull shape", "weibull scale"],
    ] as const) {
      if (this.withRole(partner).length > 0) continue;
      for (const field of this.withRole(role)) {
        const isOnlyRating = isRating(role) && this.fields.filter((other) => isRating(other.role)).length === 1;
        if (isOnlyRating || field.chosen || /weibull/i.test(field.header))
          this.findings.abort(
            field.headerCell,
            `${titleOf(field)} needs a column for the ${partner} beside it. Add one.`,
            "column",
          );
        this.assign(field, undefined);
      }
    }
  }

  /** Leaves at most one column with the role, and asks where that takes a guess. `spare` names columns under a limit. */
  keepOne(role: Role, spare: readonly string[] = []): void {
    const claims = this.withRole(role);
    if (claims.length < 2) return;
    const narrow = (list: Field[], test: (field: Field) => boolean): Field[] =>
      list.some(test) ? list.filter(test) : list;
    const named = narrow(
      narrow(claims, (field) => field.chosen),
      (field) => !spare.some((name) => stemOf(name) === stemOf(field.header)),
    );
    const [kept, ...rivals] = narrow(named, (field) => meaningOf(field.header)?.exact === true);
    if (rivals.length > 0)
      this.findings.abort(
        rivals[0].headerCell,
        `${listOf([kept, ...rivals].map(titleOf))} could each be the ${role}. ${cureFor(role, rivals[0])}.`,
        "column",
      );
    for (const field of claims) if (field !== kept) this.assign(field, undefined);
    const passedOver = named.filter((field) => field !== kept);
    if (passedOver.length > 0)
      this.findings.warnings.add(
        kept.headerCell,
        `The ${role} is read from ${titleOf(kept)}, not from ${listOf(passedOver.map(titleOf), "or")}.`,
        "column",
      );
  }

  assignSubsystem(): void {
    if (this.withRole("subsystem").length > 0) return this.keepOne("subsystem");
    const [first, ...rivals] = this.labelsAt(["subsystem", "group", "category", "component"]) ?? [];
    if (rivals.length > 0)
      this.findings.abort(
        rivals[0].headerCell,
        `${listOf([first, ...rivals].map(titleOf))} could each be the subsystem. ${cureFor("subsystem", first)}.`,
        "column",
      );
    if (first) return this.assign(first, "subsystem");

    const unused = this.unused();
    const moduleAndOption = this.labelsAt(["option"]) && this.labelsAt(["module"]);
    const guess = unused.find((field) => field.header === "" && field === unused[0]) ?? moduleAndOption?.[0];
    if (!guess) {
      const example = unused.find((field) => !labelMeaningOf(field.header)) ?? unused[0] ?? this.fields[0];
      this.findings.abort(
        example.headerCell,
        `No column is headed "Subsystem". ${cureFor("subsystem", example)}, or add such a column.`,
        "column",
      );
    }
    this.findings.warnings.add(guess.headerCell, `The subsystems are read from ${titleOf(guess)}.`, "column");
    this.assign(guess, "subsystem");
  }

  /** Only names hang on this, so the first likely column will do. */
  assignModule(): void {
    if (this.withRole("module").length > 0) return this.keepOne("module");
    const [first] = this.labelsAt(["module", "option", "component", "name", "supplier"]) ?? [];
    if (first) this.assign(first, "module");
  }

  private unused(): Field[] {
    return this.fields.filter((field) => field.role === undefined && !field.chosen && this.holds(field, () => true));
  }

  /** The free columns at the first of these levels that has any; names before codes. */
  private labelsAt(levels: readonly LabelLevel[]): Field[] | undefined {
    const free = this.fields.filter((field) => field.role === undefined && !field.chosen && field.header !== "");
    for (const level of levels) {
      const matches = free.filter((field) => labelMeaningOf(field.header)?.level === level);
      const names = matches.filter((field) => !labelMeaningOf(field.header)?.isCode);
      if (matches.length > 0) return names.length > 0 ? names : matches;
    }
    return undefined;
  }
}
