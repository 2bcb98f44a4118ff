import { joinAddress } from "../model/text/address";
import { Book } from "../spreadsheet/book";
import { BookWorkbook } from "../spreadsheet/book-workbook";
import { fittedBeside, type Opening } from "../spreadsheet/files/opening";
import { type BookSheet, FIRST_CELL, usedAreaOf } from "../spreadsheet/sheet";
import { Controller } from "../taskpane/controller";
import type { Example } from "../taskpane/examples";
import { addressOf, type Reference } from "../workbook/references";
import { holdsUsersDiagram, isResultSheet } from "../workbook/sheet-kinds";
import { JobClient } from "../worker/client";
import { connect } from "../worker/connect";
import type { DraftTitle } from "./storage/drafts";
import { DraftKeeper } from "./storage/keeper";

/** Something to tell about how the workbook was opened, perhaps with another way to open it. */
export interface OpeningNote {
  readonly text: string;
  readonly intent: "info" | "warning";
  readonly choice?: { readonly label: string; readonly open: () => Promise<Session> };
}

/** The pane reads again once the selection has rested this long. */
const SELECTION_DELAY_MS = 200;

const jobs = new JobClient(connect);

/** One workbook, and the pane that works on it. Begin it with one of the `beginWith` methods. */
export class Session {
  readonly book: Book;
  readonly workbook: BookWorkbook;
  readonly controller: Controller;
  readonly keeper: DraftKeeper;
  readonly notes: OpeningNote[];
  /** Settles once the table is on show, and solved if it came with its inputs. */
  ready: Promise<void> = Promise.resolve();
  /** Whether the user starts in the cells, and not in the pane. */
  isForTyping = false;
  private readonly listening = new AbortController();
  private selectionTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly opening: Opening,
    continued?: DraftTitle,
  ) {
    this.book = new Book(opening);
    this.workbook = new BookWorkbook(this.book, opening.name, opening.opened);
    this.controller = new Controller(this.workbook, jobs);
    this.keeper = new DraftKeeper(this.book, this.workbook, opening, continued);
    this.notes = opening.warnings.map((text) => ({ text, intent: "warning" }));
  }

  /** Solves the problem that the workbook carries, or else shows its one table. */
  beginWithWorkbook(): this {
    return this.begin(async () => {
      const { table } = this.controller.store.get().form;
      if (table.text === "") return this.chooseSoleTable();
      await this.workbook.select(table.text.replace(/:[^!]*$/, ""));
      await this.controller.solve();
    });
  }

  beginWithExample(example: Example): this {
    return this.begin(async () => {
      await this.controller.insertExample(example);
      if (!this.controller.store.get().study) await this.controller.solve();
    });
  }

  beginWithEmptyTable(): this {
    this.isForTyping = true;
    return this.begin(() => this.controller.insertEmptyTable());
  }

  /** Makes this sheet's table the one to solve. A diagram that is passed over would make a plain series of the plant. */
  async chooseTable(sheet: BookSheet): Promise<void> {
    const diagram = this.soleDiagram(this.book.get().sheets.filter(({ id }) => id !== sheet.id));
    const isFirstChoice = this.controller.store.get().form.table.text === "";
    this.book.update({ selection: { sheetId: sheet.id, area: FIRST_CELL } });
    await this.controller.choose({ table: referenceTo(sheet), ...(isFirstChoice && diagram && { diagram }) });
  }

  /** Adds the sheets of further files. If one of them holds a diagram, that is used. */
  async addFile(file: Opening): Promise<readonly string[]> {
    await this.book.settled();
    const { sheets, names, warnings } = fittedBeside(this.book.get(), file);
    this.book.update({ names: [...this.book.get().names, ...names] });
    const added = sheets.map((sheet) => this.book.add(sheet));
    const diagram = this.soleDiagram(added);
    if (diagram) await this.controller.choose({ diagram });
    else await this.workbook.select(joinAddress(added.find(({ isHidden }) => !isHidden)?.name, "A1"));
    return warnings;
  }

  /** Keeps what has been typed in the pane as well, as before a reload. */
  async saveAll(): Promise<void> {
    await this.controller.saveInputs();
    await this.keeper.save();
  }

  close(): void {
    this.listening.abort();
    clearTimeout(this.selectionTimer);
    this.controller.cancel();
    this.keeper.close();
  }

  private begin(firstStep: () => Promise<void>): this {
    const start = async (): Promise<void> => {
      await this.keeper.takeScenarios().catch(() => false);
      await this.controller.start();
      this.followUser();
      await firstStep();
      this.keeper.watch();
    };
    this.ready = start();
    return this;
  }

  private followUser(): void {
    this.book.subscribe((before, author) => {
      if (author === "program" || this.listening.signal.aborted) return;
      clearTimeout(this.selectionTimer);
      // Only this cause reads a table of any size again.
      if (before.sheets !== this.book.get().sheets) void this.controller.refresh("focus");
      else this.selectionTimer = setTimeout(() => void this.controller.refresh("selection"), SELECTION_DELAY_MS);
    });
    const takeScenarios = async (): Promise<void> => {
      if (await this.keeper.takeScenarios().catch(() => false)) await this.controller.refresh("focus");
    };
    addEventListener("focus", () => void takeScenarios(), { signal: this.listening.signal });
  }

  /** Among several tables, the user chooses. */
  private async chooseSoleTable(): Promise<void> {
    const own = this.book.get().sheets.filter(isUsersSheet);
    const tables = own.length === 1 ? own : own.filter(({ id }) => id === this.opening.soleTable);
    if (tables.length === 1) await this.chooseTable(tables[0]);
  }

  private soleDiagram(sheets: readonly BookSheet[]): Reference | undefined {
    const isDiagram = (sheet: BookSheet): boolean =>
      !sheet.isHidden && holdsUsersDiagram(sheet) && !this.opening.tableSheets.includes(sheet.id);
    const diagrams = sheets.filter(isDiagram);
    return diagrams.length === 1 ? referenceTo(diagrams[0]) : undefined;
  }
}

/** Whether a sheet is on show, and is not a report. */
export function isUsersSheet(sheet: BookSheet): boolean {
  return !sheet.isHidden && !isResultSheet(sheet);
}

/** The whole sheet, with whatever is added to it. */
function referenceTo(sheet: BookSheet): Reference {
  return { text: addressOf({ sheetName: sheet.name, area: usedAreaOf(sheet) }), grows: true };
}
