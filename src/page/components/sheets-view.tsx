import { type ReactElement, type RefObject, useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { Book } from "../../spreadsheet/book";
import type { CellMark, ShownBook } from "../../spreadsheet/univer";
import { isInSpreadsheet } from "../../spreadsheet/univer/turns";
import { usePane } from "../../taskpane/components/context";
import { loadPart } from "../../worker/load-failure";
import { marksOf } from "../marks";
import type { Session } from "../session";
import { DeskFault } from "./desk-fault";

interface SheetsViewProps {
  readonly session: Session;
  readonly hasBegun: boolean;
  /** The spreadsheet is large, so a phone fetches it only once it is needed. */
  readonly isWanted: boolean;
  readonly onShown: () => void;
  readonly pane: RefObject<HTMLElement>;
}

const LEGEND: Readonly<Record<CellMark["kind"], string>> = {
  chosen: "Chosen",
  changed: "Changed for a what-if",
  warning: "To check",
  problem: "To mend",
};

/** The spreadsheet, with the pane's marks on it. */
export function SheetsView({ session, hasBegun, isWanted, onShown, pane }: SheetsViewProps): ReactElement {
  const { book } = session;
  const view = usePane();
  const container = useRef<HTMLDivElement>(null);
  const hasSheet = useSyncExternalStore(book.subscribe, () => book.get().sheets.some(({ isHidden }) => !isHidden));
  // Loading takes this thread for a moment, so the first reading or answer goes first. Once loaded, it stays.
  const [isLoading, setLoading] = useState(false);
  const isPaneFilled = hasBegun || view.study !== undefined;
  if (!isLoading && isWanted && hasSheet && isPaneFilled) setLoading(true);

  const { shown, error } = useSpreadsheet(container, book, isLoading);
  const marks = marksOf(view, book);
  useEffect(() => shown?.spreadsheet.overlay.setMarks(marks), [shown, marks]);
  useEffect(() => {
    if (shown) onShown();
  }, [shown, onShown]);

  useFocusSwitch(shown, container, pane);
  useEffect(() => {
    if (session.isForTyping && document.activeElement === document.body) shown?.spreadsheet.focus();
  }, [shown, session]);

  const kinds = [...new Set(marks.map(({ kind }) => kind))];
  return (
    <section className="sheets" aria-label="Spreadsheet. F6 goes back to the pane.">
      <div className="spreadsheet" ref={container} />
      {!shown && (
        <div className="sheets-waiting">
          {error === undefined ? "Loading the spreadsheet…" : <DeskFault error={error} />}
        </div>
      )}
      <p className="legend muted">
        {kinds.map((kind) => (
          <span key={kind} className={`mark-${kind}`}>
            {LEGEND[kind]}
          </span>
        ))}
        <span className="aside">No file of yours is ever changed.</span>
      </p>
    </section>
  );
}

/** F6 goes from the grid to the pane and back, as in Excel, since Tab moves within the grid. */
function useFocusSwitch(
  shown: ShownBook | undefined,
  grid: RefObject<HTMLElement>,
  pane: RefObject<HTMLElement>,
): void {
  useEffect(() => {
    if (!shown) return;
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== "F6") return;
      event.preventDefault();
      const isInGrid = grid.current !== null && isInSpreadsheet(document.activeElement, grid.current);
      if (isInGrid) pane.current?.focus();
      else shown.spreadsheet.focus();
    };
    addEventListener("keydown", onKeyDown, { capture: true });
    return () => removeEventListener("keydown", onKeyDown, { capture: true });
  }, [shown, grid, pane]);
}

interface Loaded {
  readonly shown?: ShownBook;
  readonly error?: unknown;
}

function useSpreadsheet(container: RefObject<HTMLElement>, book: Book, isWanted: boolean): Loaded {
  const [loaded, setLoaded] = useState<Loaded>({});
  useEffect(() => {
    const element = container.current;
    if (!isWanted || !element) return;
    let isLeft = false;
    const load = async (): Promise<ShownBook | undefined> => {
      const part = await loadPart(() => import(/* webpackChunkName: "spreadsheet" */ "../show-spreadsheet"));
      return isLeft ? undefined : part.showSpreadsheet(element, book);
    };
    const loading = load().then(
      (shown): Loaded => ({ shown }),
      (error: unknown): Loaded => ({ error }),
    );
    void loading.then(setLoaded);
    return () => {
      isLeft = true;
      void loading.then(({ shown }) => shown?.close());
    };
  }, [container, book, isWanted]);
  return loaded;
}
