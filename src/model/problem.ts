/** Something wrong or worth a look in the input. */
export interface Problem {
  /** The cell's address, or null where the fault lies in an option or a file as a whole. */
  readonly cell: string | null;
  readonly message: string;
  /** The option that is at fault or would cure it. */
  readonly option?: string;
}

export function describeProblem({ cell, message }: Problem): string {
  return cell ? `${cell}: ${message}` : message;
}

/** Input that cannot be used as it stands. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

export function refuse(cell: string | null, message: string, option?: string): never {
  throw new InputError([option ? { cell, message, option } : { cell, message }]);
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}
