import type { Overview } from "../analysis/overview";
import type { DecimalMark } from "../model/number-text";
import type { Problem } from "../model/problem";
import type { Study } from "../report/result-sheet";
import type { Progress } from "../solver/work";
import { EMPTY_FORM, type Form } from "./form";

export interface PaneState {
  readonly ready: boolean;
  readonly mark: DecimalMark;
  readonly form: Form;
  /** What was read from the table. */
  readonly overview: Overview | undefined;
  readonly hiddenRows: number;
  /** What stands in the way of the last thing asked for. */
  readonly problems: readonly Problem[];
  /** Why the workbook's settings are not in use. */
  readonly storageNotice: string | undefined;
  /** The newest result sheet, and whether the inputs are still those that it was written from. */
  readonly lastRun: { readonly sheetName: string; readonly isCurrent: boolean } | undefined;
  readonly busy: (Progress & { readonly cancellable: boolean }) | undefined;
  readonly study: Study | undefined;
  /** Whether the inputs have changed since the study was made. */
  readonly isStudyStale: boolean;
  readonly written: { readonly sheetName: string } | { readonly failure: string } | undefined;
}

const INITIAL: PaneState = {
  ready: false,
  mark: ".",
  form: EMPTY_FORM,
  overview: undefined,
  hiddenRows: 0,
  problems: [],
  storageNotice: undefined,
  lastRun: undefined,
  busy: undefined,
  study: undefined,
  isStudyStale: false,
  written: undefined,
};

/** Holds the pane's state for React's useSyncExternalStore. */
export class Store {
  private state = INITIAL;
  private readonly listeners = new Set<() => void>();

  readonly get = (): PaneState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(change: Partial<PaneState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
