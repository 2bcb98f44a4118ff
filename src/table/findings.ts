import { LIMITS } from "../model/limits";
import { InputError, type Problem } from "../model/problem";
import { formatAmount } from "../model/text";
import type { Cell } from "./grid";

/** A list of problems that stays short however many there are. */
export class ProblemList {
  private readonly listed: Problem[] = [];
  private count = 0;

  add(cell: Cell, message: string, option?: string): undefined {
    if (this.count++ < LIMITS.listedProblems)
      this.listed.push(option ? { cell: cell.name, message, option } : { cell: cell.name, message });
    return undefined;
  }

  get all(): Problem[] {
    const unlisted = this.count - this.listed.length;
    const last = this.listed[this.listed.length - 1];
    return unlisted > 0
      ? [...this.listed, { cell: last.cell, message: `${formatAmount(unlisted)} more like these follow.` }]
      : this.listed;
  }
}

/** What the reader has to say about a table. */
export class Findings {
  readonly errors = new ProblemList();
  readonly warnings = new ProblemList();
  /** Zeros that may be blank cells. */
  readonly doubts = new ProblemList();

  /** For a fault that makes reading on pointless. */
  abort(cell: Cell, message: string, option?: string): never {
    this.errors.add(cell, message, option);
    throw new InputError(this.errors.all);
  }

  throwIfFaulty(): void {
    if (this.errors.all.length > 0) throw new InputError(this.errors.all);
  }
}
