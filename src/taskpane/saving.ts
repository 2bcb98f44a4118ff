// Keeps a table's inputs and results in the workbook's record.
import { messageOf } from "../model/problem";
import { splitAddress } from "../model/text/address";
import {
  type Bindings,
  isAddress,
  type Opened,
  type Reference,
  REFERENCE_ROLES,
  type ReferenceRole,
  type References,
  type Saving,
  type Stored,
  type Workbook,
} from "../workbook";
import { freshBinding, freshId } from "../workbook/bindings";
import { withSetup, type WrittenResult } from "../workbook/changes";
import { referencesOf } from "./form";
import type { PaneState, Store } from "./state";
import type { EventData } from "./state/events";
import type { GatheredInputs } from "./state/run";
import { type Anchor, type Anchors, isAnchoredBy, tableAt } from "./state/tables";

type RecordChange = (stored: Stored) => Saving;

/** Which setup a table is saved as, and with which bindings. */
export type SavedAs = NonNullable<EventData["saved"]["own"]>;

/** All of the gathered inputs that is saved. */
type InputsRead = Pick<GatheredInputs, "table" | "form" | "anchors" | "typed">;

/** Saves a change. Where the workbook cannot take it, the pane keeps it, with a notice. */
export async function save(store: Store, workbook: Workbook, change: RecordChange, savedAs?: SavedAs): Promise<void> {
  const opened = await workbook.save(change).catch(notSaved);
  if (opened.state === "sound") {
    noteSaved(store, opened.stored, savedAs);
    return;
  }
  // No binding was made, so the table keeps the anchors that it had.
  const own = savedAs && { ...savedAs, anchors: tableAt(store.state, savedAs.table).anchors };
  store.dispatch({ type: "saved", stored: change(store.state.stored).stored, notice: opened.message, own });
}

/** Tells the pane what the workbook keeps now. */
export function noteSaved(store: Store, stored: Stored, savedAs?: SavedAs): void {
  store.dispatch({ type: "saved", stored, notice: undefined, own: savedAs });
}

function notSaved(error: unknown): Opened {
  return { state: "unusable", message: `The inputs could not be saved in the workbook. ${messageOf(error)}` };
}

/** Saves gathered inputs. Their table keeps the result that it has. */
export function saveSetup(store: Store, workbook: Workbook, gatheredInputs: InputsRead): Promise<void> {
  const { change, savedAs } = prepareSetup(store.state, gatheredInputs);
  return save(store, workbook, change, savedAs);
}

export interface PreparedSetup {
  readonly savedAs: SavedAs;
  /** Can be applied more than once, as when a write is tried again. */
  readonly change: (stored: Stored, result?: WrittenResult) => Saving;
}

/** The change that stores gathered inputs. */
export function prepareSetup(state: PaneState, gatheredInputs: InputsRead): PreparedSetup {
  const id = tableAt(state, gatheredInputs.table).setup ?? freshId();
  const { references, anchors, newBindings } = anchorReferences(state, gatheredInputs);
  const bindings: Bindings = Object.fromEntries(Object.entries(anchors).map(([role, { binding }]) => [role, binding]));
  const { skipHidden, confirmed, landmarks, changedCells } = gatheredInputs.form;
  const setup = {
    id,
    references,
    options: gatheredInputs.typed,
    skipHidden,
    confirmed,
    landmarks,
    changedCells,
    bindings,
  };
  return {
    savedAs: { table: gatheredInputs.table, setup: id, anchors },
    change: (stored, result) => ({ stored: withSetup(stored, setup, result), bind: newBindings }),
  };
}

interface AnchoredReferences {
  readonly references: References;
  readonly anchors: Anchors;
  /** The address of each binding that has yet to be made. */
  readonly newBindings: ReadonlyMap<string, string>;
}

/** Gives each address a binding. One that is alive is kept, since a co-author may follow it. */
function anchorReferences(state: PaneState, gatheredInputs: InputsRead): AnchoredReferences {
  const references = referencesOf(gatheredInputs.form);
  const anchors: Anchors = {};
  const newBindings = new Map<string, string>();
  for (const role of REFERENCE_ROLES) {
    const reference = references[role];
    if (!reference || !isAddress(reference.text)) continue;
    const anchor = tableAt(state, gatheredInputs.table).anchors[role];
    if (anchor && isAnchoredBy(reference, anchor)) {
      anchors[role] = anchor;
    } else if (anchor && wasAnchoredBy(gatheredInputs, role, anchor)) {
      // The cells have moved since they were read.
      anchors[role] = anchor;
      references[role] = { ...reference, text: anchor.text };
    } else if (hasSheetOf(state, reference)) {
      const binding = freshBinding(role);
      anchors[role] = { binding, text: reference.text };
      newBindings.set(binding, reference.text);
    }
  }
  return { references, anchors, newBindings };
}

/** Whether this anchor's binding held the reference's cells when they were gathered. */
function wasAnchoredBy(gatheredInputs: InputsRead, role: ReferenceRole, { binding }: Anchor): boolean {
  const anchorWhenRead = gatheredInputs.anchors[role];
  return anchorWhenRead?.binding === binding && isAnchoredBy(referencesOf(gatheredInputs.form)[role], anchorWhenRead);
}

function hasSheetOf({ sheets }: PaneState, { text }: Reference): boolean {
  return sheets.some(({ name }) => name === splitAddress(text).sheet);
}
