// All of the page that comes after the first view, but for the spreadsheet and the workbook writer.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { App } from "../../taskpane/components/app";
import { ControllerContext } from "../../taskpane/components/context";
import type { Session } from "../session";
import type { Attempts } from "./attempts";
import { FileBar, type TurnTo } from "./file-bar";
import { MoreTools } from "./more-tools";
import { SheetsView } from "./sheets-view";

export { openChosenFiles, openDraft, openEmptyTable, openExample, openPasted } from "../opening";

interface DeskProps {
  readonly session: Session;
  readonly attempts: Attempts;
  readonly turnTo: TurnTo;
}

/** As in page.css. A narrower window shows the pane or the sheets, and not both. */
const wideWindow = matchMedia("(min-width: 900px)");

function subscribeToWidth(notify: () => void): () => void {
  wideWindow.addEventListener("change", notify);
  return () => wideWindow.removeEventListener("change", notify);
}

/** The pane beside the spreadsheet. The pane comes first, for the keyboard and for a screen reader. */
export function Desk({ session, attempts, turnTo }: DeskProps): ReactElement {
  const isWide = useSyncExternalStore(subscribeToWidth, () => wideWindow.matches);
  const [showsSheets, setShowsSheets] = useState(session.isForTyping);
  const [isCalculating, setCalculating] = useState(false);
  const [hasBegun, setBegun] = useState(false);
  const side = useRef<HTMLDivElement>(null);
  const { book } = session;
  const hasFormulas = useSyncExternalStore(book.subscribe, () =>
    book.get().sheets.some(({ formulas }) => formulas.length > 0),
  );

  useEffect(() => {
    void session.ready.then(() => {
      setBegun(true);
      // On a phone, a link to a cell or a sheet turns to the sheets. A selection in the course of some work does not.
      session.workbook.onSelect = () => {
        if (!session.controller.store.get().busy) setShowsSheets(true);
      };
    });
  }, [session]);

  return (
    <ControllerContext.Provider value={session.controller}>
      <div className={showsSheets ? "desk shows-sheets" : "desk"}>
        <FileBar session={session} turnTo={turnTo}>
          {!isWide && <Button onClick={() => setShowsSheets(!showsSheets)}>{showsSheets ? "Pane" : "Sheets"}</Button>}
        </FileBar>
        <div className="side" ref={side} tabIndex={-1}>
          <App />
          <MoreTools session={session} attempts={attempts} canChangeCells={isCalculating || !hasFormulas} />
        </div>
        <SheetsView
          session={session}
          hasBegun={hasBegun}
          isWanted={isWide || showsSheets || hasFormulas}
          onShown={() => setCalculating(true)}
          pane={side}
        />
      </div>
    </ControllerContext.Provider>
  );
}
