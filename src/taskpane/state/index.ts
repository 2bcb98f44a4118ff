// The one owner of the pane's state. Events go through `reduce`, and the store holds the outcome.
// tables.ts keeps each table's inputs with their cells, run.ts holds what a solve was made from, and view.ts derives
// what is shown.
import type { Setup } from "../../workbook";
import type { PaneEvent } from "./events";
import { INITIAL, type PaneState } from "./pane-state";
import { reduce } from "./reduce";
import { tableAt } from "./tables";
import { type View, viewOf } from "./view";

export * from "./pane-state";
export type { PaneEvent } from "./events";
export { reduce } from "./reduce";

/** What the workbook keeps of the table with this key. */
export function setupOf(state: PaneState, tableKey = state.current): Setup | undefined {
  return state.stored.setups.find(({ id }) => id === tableAt(state, tableKey).setup);
}

/** Holds the state for React's useSyncExternalStore. */
export class Store {
  state = INITIAL;
  private view: View | undefined;
  private readonly listeners = new Set<() => void>();

  /** The same object until the state changes, as React demands. */
  readonly get = (): View => {
    this.view ??= viewOf(this.state);
    return this.view;
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  dispatch(event: PaneEvent): void {
    this.state = reduce(this.state, event);
    this.view = undefined;
    for (const listener of this.listeners) listener();
  }
}
