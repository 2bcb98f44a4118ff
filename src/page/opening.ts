// The ways into a session.
import { countOf } from "../model/text";
import { openFiles } from "../spreadsheet/files/open";
import { emptyOpening, hasRecord, type Opening } from "../spreadsheet/files/opening";
import type { Example } from "../taskpane/examples";
import { openRecord } from "../workbook/record";
import { type OpeningNote, Session } from "./session";
import { describeSavedAt, type DraftTitle, listDrafts, loadDraft } from "./storage/drafts";
import { findEarlierInputs } from "./storage/earlier-release";
import { openingOfDraft } from "./storage/keeper";

export function openExample(example: Example): Session {
  return new Session(emptyOpening(example.name)).beginWithExample(example);
}

export function openEmptyTable(): Session {
  return new Session(emptyOpening("Parts")).beginWithEmptyTable();
}

export async function openDraft(title: DraftTitle): Promise<Session> {
  const contents = await loadDraft(title.id);
  if (!contents) throw new Error(`This browser no longer has “${title.name}”. Open its file again.`);
  return new Session(openingOfDraft(title, contents), title).beginWithWorkbook();
}

/**
 * The cells on show are always the file's own. So work on these very bytes is carried on only if it changed no cell,
 * and is offered otherwise.
 */
export async function openChosenFiles(files: readonly File[], signal: AbortSignal): Promise<Session> {
  const opening = await openFiles(files, signal);
  const draft = (await listDrafts()).find(({ origin }) => origin === opening.contentKey);
  const contents = draft && !draft.isEdited ? await loadDraft(draft.id) : undefined;
  if (draft && contents) {
    const { name, tableSheets, soleTable, warnings } = opening;
    const session = new Session({ ...openingOfDraft(draft, contents), name, tableSheets, soleTable, warnings }, draft);
    session.notes.push({
      intent: "info",
      text: `This file has the inputs that you gave it in this browser on ${describeSavedAt(draft)}.`,
      choice: { label: "Start from the file alone", open: () => Promise.resolve(openAsItIs(opening)) },
    });
    return session.beginWithWorkbook();
  }

  const session = new Session(opening);
  const offer = draft ? offerDraft(draft) : offerEarlierInputs(opening);
  if (offer) session.notes.push(offer);
  return session.beginWithWorkbook();
}

/** Cells or CSV text from the clipboard. */
export async function openPasted(text: string, signal: AbortSignal): Promise<Session> {
  return keptAtOnce(await openChosenFiles([new File([text], "Pasted table.csv")], signal));
}

/** For a workbook that cannot simply be opened again. Any other gets a draft with its first change. */
function keptAtOnce(session: Session): Session {
  void session.ready.then(() => session.keeper.save());
  return session;
}

/** With no `contentKey`, it takes no scenarios from other drafts. */
function openAsItIs(opening: Opening): Session {
  return new Session({ ...opening, contentKey: undefined }).beginWithWorkbook();
}

function offerDraft(draft: DraftTitle): OpeningNote {
  return {
    intent: "info",
    text: `These are the file’s own cells. You changed some of them in this browser on ${describeSavedAt(draft)}.`,
    choice: { label: "Carry on with those changes", open: () => openDraft(draft) },
  };
}

function offerEarlierInputs(opening: Opening): OpeningNote | undefined {
  const inputs = findEarlierInputs(opening);
  const opened = inputs === undefined ? undefined : openRecord([], inputs);
  if (opened?.state !== "sound") return undefined;
  const { length } = opened.stored.scenarios;
  const what = length > 0 ? `inputs and ${countOf(length, "scenario")}` : "inputs";
  const open = (): Promise<Session> => {
    // As a draft, they belong to this very file from now on.
    return Promise.resolve(keptAtOnce(new Session({ ...opening, opened }).beginWithWorkbook()));
  };
  const instead = hasRecord(opening) ? " in place of its own" : "";
  return {
    intent: "info",
    text: `An earlier version of this page kept ${what} for a file of this name. It may have been another file.`,
    choice: { label: `Use them${instead}`, open },
  };
}
