// Starts the pane in Excel.
import { createRoot } from "react-dom/client";
import { excelWorkbook } from "../excel";
import { JobClient } from "../worker/client";
import { connect } from "../worker/connect";
import { App } from "./components/app";
import { ControllerContext } from "./components/context";
import { Themed } from "./components/theme";
import { Controller } from "./controller";
import "./taskpane.css";

const SELECTION_DELAY_MS = 250;
/** The click that brings the focus may be one on Solve, which should not wait for the table to be read twice. */
const FOCUS_DELAY_MS = 250;

function watchWorkbook(controller: Controller): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // Entering a value moves the selection, so this hears most edits too.
  Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, () => {
    clearTimeout(timer);
    timer = setTimeout(() => void controller.refresh("selection"), SELECTION_DELAY_MS);
  });
  window.addEventListener("focus", () => setTimeout(() => void controller.refresh("focus"), FOCUS_DELAY_MS));
}

void Office.onReady(({ host }) => {
  const root = createRoot(document.getElementById("pane") ?? document.body);
  if (host !== Office.HostType.Excel) {
    root.render(<p className="starting">This page is the AS2SWAP pane. Open it from the Home tab in Excel.</p>);
    return;
  }
  const controller = new Controller(excelWorkbook(), new JobClient(connect));
  root.render(
    <Themed>
      <ControllerContext.Provider value={controller}>
        <App />
      </ControllerContext.Provider>
    </Themed>,
  );
  void controller.start().then(() => watchWorkbook(controller));
});
