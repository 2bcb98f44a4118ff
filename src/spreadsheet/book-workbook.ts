import { refuse } from "../model/problem";
import { quote } from "../model/text";
import { joinAddress } from "../model/text/address";
import type { DecimalMark } from "../model/text/numbers";
import type { SheetPlan } from "../report/sheet/plan";
import type { CellRange } from "../table/grid";
import { tableAround } from "../table/layout/extent";
import { type Contents, readEach, type Reads, type Saving, type Workbook, type WrittenSheet } from "../workbook";
import {
  bindAll,
  bindingsIn,
  boundAddresses,
  followBindings,
  formulaOfAddress,
  isOwnName,
  nameOfBinding,
  placesOf,
} from "../workbook/bindings";
import { type FileContents, readFileCells } from "../workbook/file";
import { findOwnSheet, lastResultOf } from "../workbook/own-sheets";
import { addressOf, NO_REFERENCE, type Reference, type References } from "../workbook/references";
import { valuesPartOf } from "../workbook/seal";
import { holdsUsersDiagram } from "../workbook/sheet-kinds";
import type { Opened, OwnSheet, Stored } from "../workbook/stored-format";
import type { Book, BookContents } from "./book";
import { isReport, sealOfSheet, sheetOfPlan } from "./presentation";
import { warnOfOutdatedValues } from "./saved-values";
import { type BookSheet, withValues } from "./sheet";

/**
 * All that the pane asks of a workbook, answered from a book. The record is kept here until it is downloaded. Its
 * bindings are among the book's defined names, which the spreadsheet moves with inserted rows.
 */
export class BookWorkbook implements Workbook {
  readonly isInExcel = false;
  /** Hears each change of the record. `save` waits for it, so that a reload after that loses nothing. */
  onSave: ((before: Stored, after: Stored) => Promise<void>) | undefined;
  /** Hears that the pane points at cells. */
  onSelect: (() => void) | undefined;
  private opened: Opened;

  constructor(
    private readonly book: Book,
    private readonly fileName: string,
    opened: Opened,
  ) {
    this.opened = opened;
    if (opened.state !== "sound") return;
    const stored = bindAll(opened.stored);
    this.opened = { state: "sound", stored };
    book.update({ names: book.get().names.filter(({ name }) => !isOwnName(name)) });
    this.bind(boundAddresses(stored));
  }

  /** The record as a file is to hold it: its references and its sheets go by the places and names that they have now. */
  record(): Opened {
    if (this.opened.state !== "sound") return this.opened;
    const places = placesOf(bindingsIn(this.opened.stored), this.book.get().names);
    const stored = followBindings(this.opened.stored, places);
    const renamed = (own?: OwnSheet): OwnSheet | undefined =>
      own && { ...own, name: this.book.sheetWithId(own.id)?.name ?? own.name };
    const setups = stored.setups.map((setup) => ({ ...setup, sheet: renamed(setup.sheet) }));
    const runs = stored.runs.map((run) => ({
      ...run,
      sheetName: this.book.sheetWithId(run.sheetId)?.name ?? run.sheetName,
    }));
    return { state: "sound", stored: { ...stored, setups, runs, scenariosSheet: renamed(stored.scenariosSheet) } };
  }

  name(): string {
    return this.fileName;
  }

  decimalMark(): Promise<DecimalMark> {
    return Promise.resolve((1.5).toLocaleString().includes(",") ? "," : ".");
  }

  async selection(wanted: "cells" | "table"): Promise<Reference> {
    await this.book.settled();
    const { selection } = this.book.get();
    const sheet = this.book.activeSheet();
    if (!selection || !sheet) return NO_REFERENCE;
    const grows = wanted === "table" && selection.area.rows * selection.area.columns === 1;
    if (grows && (sheet.cells.length === 0 || isReport(sheet))) return NO_REFERENCE;
    const area = grows ? tableAround(sheet.cells, selection.area) : selection.area;
    return { text: addressOf({ sheetName: sheet.name, area }), grows };
  }

  async select(address: string): Promise<void> {
    await this.book.settled();
    const place = this.book.locate(address, this.book.activeSheet());
    if (!place) return;
    this.book.update({ selection: { sheetId: place.sheet.id, area: place.area } });
    this.onSelect?.();
  }

  selectedFormula(): Promise<never> {
    return Promise.reject(new Error("Only the add-in turns a formula into a sheet."));
  }

  async read(references: References): Promise<Reads> {
    await this.book.settled();
    return readerOf(this.book).read(references);
  }

  diagramSheets(): Promise<readonly CellRange[]> {
    return readerOf(this.book).diagramSheets();
  }

  async contents(bindings: readonly string[]): Promise<Contents> {
    await this.book.settled();
    const { opened } = this;
    const { sheets, names } = this.book.get();
    const stored = opened.state === "sound" ? opened.stored : undefined;
    const results = stored?.setups.flatMap(({ id }) => lastResultOf(stored, id, sheets) ?? []) ?? [];
    const edited = results.filter(({ sheet, seal = "" }) => this.checkSeal({ ...sheet, seal }) === "broken");
    const isSealBroken = (sheet: BookSheet): boolean => edited.some((result) => result.sheet === sheet);
    return {
      opened,
      sheets: sheets.map((sheet) => ({ id: sheet.id, name: sheet.name, isSealBroken: isSealBroken(sheet) })),
      places: placesOf([...(stored ? bindingsIn(stored) : []), ...bindings], names),
    };
  }

  async save(change: (stored: Stored) => Saving): Promise<Opened> {
    await this.book.settled();
    if (this.opened.state !== "sound") return this.opened;
    const before = this.opened.stored;
    const { stored, bind = new Map<string, string>() } = change(before);
    this.opened = { state: "sound", stored };
    this.bind(bind);
    await this.onSave?.(before, stored);
    return this.opened;
  }

  async write(plan: SheetPlan, earlier?: OwnSheet): Promise<WrittenSheet> {
    await this.book.settled();
    const earlierSheet = earlier && this.sheetOf(earlier);
    const earlierSeal = earlier && this.checkSeal(earlier);
    let sheet = sheetOfPlan(plan, plan.name);
    let outcome: WrittenSheet["outcome"] = earlierSeal === "broken" ? "edited" : "new";
    if (earlierSheet && earlierSeal === "holds") {
      sheet = { ...sheet, id: earlierSheet.id, name: earlierSheet.name };
      this.book.replace(sheet);
      outcome = "updated";
    } else {
      sheet = this.book.add(sheet);
    }
    return { id: sheet.id, name: sheet.name, seal: sealOf(sheet), missing: [], outcome };
  }

  async holdsSeal(own: OwnSheet): Promise<boolean> {
    await this.book.settled();
    return this.checkSeal(own) === "holds";
  }

  async writeCells(address: string, rows: readonly (readonly (string | number)[])[]): Promise<void> {
    await this.book.settled();
    const place = this.book.locate(address, this.book.activeSheet());
    if (!place) refuse(null, `There is no cell ${quote(address)}. Give an address such as Parts!D3.`);
    this.book.replace(withValues(place.sheet, place.area, rows));
  }

  private sheetOf(own: OwnSheet): BookSheet | undefined {
    return findOwnSheet(own, this.book.get().sheets);
  }

  /** Nothing can be told of a sheet that is gone, or that an earlier release sealed in its own way. */
  private checkSeal(own: OwnSheet): "holds" | "broken" | "unknown" {
    const sheet = this.sheetOf(own);
    const seal = valuesPartOf(own.seal);
    if (!sheet || seal === undefined) return "unknown";
    return sealOf(sheet) === seal ? "holds" : "broken";
  }

  /** Gives each binding a defined name at its address. */
  private bind(addresses: ReadonlyMap<string, string>): void {
    if (addresses.size === 0) return;
    const added = [...addresses].map(([binding, address]) => ({
      name: nameOfBinding(binding),
      formula: formulaOfAddress(address),
      isHidden: true,
    }));
    const others = this.book.get().names.filter((old) => !added.some(({ name }) => name === old.name));
    this.book.update({ names: [...others, ...added] });
  }
}

/** Reads a book as it is just now. A formula reads through this, since it cannot wait for its own calculation. */
export function readerOf(book: Book): Pick<BookWorkbook, "read" | "diagramSheets"> {
  return {
    read: (references) => {
      const file = asFile(book.get());
      return readEach(references, (reference, role) => {
        const cells = readFileCells(file, reference, book.activeSheet()?.name);
        return role === "table" ? { ...cells, warnings: warnOfOutdatedValues(book) } : cells;
      });
    },
    diagramSheets: () => {
      const sheets = book.get().sheets.filter(hasUsersDiagram);
      return Promise.resolve(sheets.map(({ name, cells }) => ({ cells, origin: joinAddress(name, "A1") })));
    },
  };
}

/** A book in the shape that the command reads a file in, so that both find the same cells behind a reference. */
export function asFile({ sheets, names }: BookContents): FileContents {
  return { sheets: sheets.map((sheet) => ({ name: sheet.name, isHidden: sheet.isHidden, read: () => sheet })), names };
}

/** The pane asks at every click, and a sheet never changes in place, so each is looked through once. */
function oncePerSheet<T>(find: (sheet: BookSheet) => T): (sheet: BookSheet) => T {
  const known = new WeakMap<BookSheet, T>();
  return (sheet) => {
    if (!known.has(sheet)) known.set(sheet, find(sheet));
    return known.get(sheet) as T;
  };
}

const sealOf = oncePerSheet(sealOfSheet);
const hasUsersDiagram = oncePerSheet((sheet) => !sheet.isHidden && holdsUsersDiagram(sheet));
