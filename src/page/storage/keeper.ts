import type { Scenario } from "../../report/result-summary";
import type { Author, Book, BookState } from "../../spreadsheet/book";
import type { BookWorkbook } from "../../spreadsheet/book-workbook";
import { emptyOpening, type Opening } from "../../spreadsheet/files/opening";
import { isReport, PRESENTATION_FORMAT } from "../../spreadsheet/presentation";
import { freshId } from "../../workbook/bindings";
import { openRecord, recordRows } from "../../workbook/record";
import type { Stored } from "../../workbook/stored-format";
import {
  type DraftContents,
  type DraftTitle,
  listDrafts,
  loadDraft,
  noteOpenDraft,
  type OfferedScenario,
  saveDraft,
} from "./drafts";

/** Changes that come closer together than this are saved as one. */
const PAUSE_MS = 300;

/** Keeps one tab's workbook as a draft, and takes the scenarios that other tabs keep for the same file. */
export class DraftKeeper {
  /** Whether the browser has refused the last draft. */
  hasFailed = false;
  private title: DraftTitle;
  private replacedId: string | undefined;
  private changes = 0;
  private savedChanges = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private work: Promise<unknown> = Promise.resolve();
  private isTaking = false;
  private isClosed = false;
  private readonly listeners = new Set<() => void>();

  /** `continued` is the draft that the workbook was opened from. Its tab may still be open, so this one gets a new id. */
  constructor(
    private readonly book: Book,
    private readonly workbook: BookWorkbook,
    { name, contentKey }: Opening,
    continued?: DraftTitle,
  ) {
    const fresh = { origin: contentKey ?? freshId(), isEdited: false, offered: [], heard: [], savedAt: 0 };
    this.title = { ...(continued ?? fresh), id: freshId(), name };
    this.replacedId = continued?.id;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Whether closing the tab would lose something. */
  get hasUnsavedWork(): boolean {
    return this.savedChanges < this.changes;
  }

  /** From now on, each change is saved. Merely opening a file or an example leaves no draft. */
  watch(): void {
    this.book.subscribe((before, author) => this.hearBook(before, author));
    this.workbook.onSave = (before, after) => this.hearRecord(before, after);
    if (this.replacedId !== undefined) this.noteChange();
  }

  /** Saves at once. It never rejects; `hasFailed` tells the outcome. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    return this.enqueue(() => this.write());
  }

  /** Adds the scenarios that other drafts of this file offer. True if there were any. */
  takeScenarios(): Promise<boolean> {
    return this.enqueue(async () => {
      const heardBefore = this.title.heard.length;
      const drafts = await listDrafts();
      for (const draft of drafts.filter(({ origin }) => origin === this.title.origin)) await this.takeFrom(draft);
      // Another tab has carried this draft on, and this one needs its own again.
      const isGone = this.title.savedAt > 0 && !drafts.some(({ id }) => id === this.title.id);
      if (isGone) this.noteChange();
      return this.title.heard.length > heardBefore;
    });
  }

  /** The tab turns to other work, so a reload no longer opens this draft. */
  close(): void {
    this.isClosed = true;
    noteOpenDraft(undefined);
  }

  private enqueue<T>(step: () => Promise<T>): Promise<T> {
    const outcome = this.work.then(step);
    this.work = outcome.catch(() => undefined);
    return outcome;
  }

  private hearBook(before: BookState, author: Author): void {
    const { sheets } = this.book.get();
    if (sheets === before.sheets || author === "spreadsheet") return;
    const hasChangedCells = before.sheets.some((sheet) => !isReport(sheet) && !sheets.includes(sheet));
    if (hasChangedCells) this.title = { ...this.title, isEdited: true };
    this.noteChange();
  }

  private async hearRecord(before: Stored, after: Stored): Promise<void> {
    const isAmong = (scenarios: readonly Scenario[], { name }: Scenario): boolean =>
      scenarios.some((other) => other.name === name);
    const added = this.isTaking ? [] : after.scenarios.filter((scenario) => !isAmong(before.scenarios, scenario));
    // A scenario's sheet is written just before the scenario is stored.
    const offers = added.map((scenario) => ({ id: freshId(), scenario, sheetId: this.book.get().sheets.at(-1)?.id }));
    const standing = this.title.offered.filter(({ scenario }) => isAmong(after.scenarios, scenario));
    const heard = [...this.title.heard, ...offers.map(({ id }) => id)];
    this.title = { ...this.title, offered: [...standing, ...offers], heard };
    this.noteChange();
    // A save would wait for the taking, and the taking for it.
    if (!this.isTaking) await this.save();
  }

  private noteChange(): void {
    this.changes++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), PAUSE_MS);
  }

  private async write(): Promise<void> {
    await this.book.settled();
    const { changes } = this;
    const { sheets, names } = this.book.get();
    const opened = this.workbook.record();
    const record = opened.state === "sound" ? recordRows(opened.stored) : opened.message;
    const contents = { sheets, names, record, presentationFormat: PRESENTATION_FORMAT };
    this.title = { ...this.title, savedAt: Date.now() };
    try {
      await saveDraft(this.title, contents, this.replacedId);
      this.replacedId = undefined;
      this.savedChanges = changes;
      this.hasFailed = false;
      if (!this.isClosed) noteOpenDraft(this.title.id);
    } catch {
      this.hasFailed = true;
    }
    for (const listener of this.listeners) listener();
  }

  private async takeFrom(draft: DraftTitle): Promise<void> {
    const offers = draft.offered.filter(({ id }) => !this.title.heard.includes(id));
    const contents = offers.length > 0 ? await loadDraft(draft.id) : undefined;
    if (!contents) return;
    const { sheets } = openingOfDraft(draft, contents);
    for (const offer of offers) {
      const sheet = sheets.find(({ id }) => id === offer.sheetId);
      if (sheet) this.book.add({ ...sheet, id: freshId() });
      await this.store(offer);
    }
  }

  private async store({ id, scenario }: OfferedScenario): Promise<void> {
    this.title = { ...this.title, heard: [...this.title.heard, id] };
    this.isTaking = true;
    await this.workbook.save((stored) => {
      const name = freeScenarioName(scenario.name, stored.scenarios);
      return { stored: { ...stored, scenarios: [...stored.scenarios, { ...scenario, name }] } };
    });
    this.isTaking = false;
  }
}

/** A draft as if it had been read from a file. Reports that another release has styled show as plain values. */
export function openingOfDraft({ name }: DraftTitle, contents: DraftContents): Opening {
  const { names, record, presentationFormat } = contents;
  const keepsLooks = presentationFormat === PRESENTATION_FORMAT;
  const sheets = contents.sheets.map((sheet) => (keepsLooks ? sheet : { ...sheet, presentation: undefined }));
  const opened = typeof record === "string" ? ({ state: "unusable", message: record } as const) : openRecord(record);
  return { ...emptyOpening(name), sheets, names, opened };
}

function freeScenarioName(wanted: string, others: readonly Scenario[]): string {
  const taken = others.map(({ name }) => name.toLowerCase());
  let name = wanted;
  for (let number = 2; taken.includes(name.toLowerCase()); number++) name = `${wanted} ${number}`;
  return name;
}
