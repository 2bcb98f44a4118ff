// Loaded on first use, with the workbook writer.
import { downloadBook } from "../spreadsheet/files/download";
import type { BookSheet } from "../spreadsheet/sheet";
import { setupOf } from "../taskpane/state";
import type { OwnSheet } from "../workbook";
import type { Session } from "./session";

/** What a download needs of a session. */
type SessionParts = Pick<Session, "book" | "workbook" | "controller" | "ready">;

const NO_DESIGN = "These inputs give no design, so the download has no decision sheet.";

/** Gives the book as a new workbook, with an up-to-date decision first. Returns what the user should know of it. */
export async function download(session: SessionParts): Promise<readonly string[]> {
  const { book, workbook, controller } = session;
  await session.ready;
  await controller.refresh("edit");
  if (!hasCurrentDecision(session)) await controller.solve();
  const hasDecision = hasCurrentDecision(session);
  if (!hasDecision) await controller.saveInputs();
  const hasScenarios = controller.store.state.stored.scenarios.length > 0;
  if (hasScenarios) await updateComparison(session);

  await book.settled();
  const untouchedSheet = async (own: OwnSheet | undefined): Promise<BookSheet | undefined> =>
    own && (await workbook.holdsSeal(own)) ? book.sheetWithId(own.id) : undefined;
  const decision = await untouchedSheet(setupOf(controller.store.state)?.sheet);
  const comparison = await untouchedSheet(controller.store.state.stored.scenariosSheet);
  // A report that no longer holds is left out, unless the user has written on it.
  const others = book.get().sheets.filter((sheet) => sheet !== decision && (hasScenarios || sheet !== comparison));
  const sheets = decision && hasDecision ? [decision, ...others] : others;

  const name = `${workbook.name().replace(/ decision( \(\d+\))?$/, "")} decision.xlsx`;
  const warnings = await downloadBook(name, book, sheets, workbook.record());
  return hasDecision ? warnings : [NO_DESIGN, ...warnings];
}

/** The table that was solved last is the one that opens again, so the one on show must be that. */
function hasCurrentDecision({ controller: { store } }: SessionParts): boolean {
  const { study, isStudyStale, lastRun } = store.get();
  const wasSolvedLast = setupOf(store.state) === store.state.stored.setups.at(-1);
  return study !== undefined && !isStudyStale && lastRun?.isCurrent === true && wasSolvedLast;
}

/** Writes the sheet that compares the scenarios, and stays on the sheet that is on show. */
async function updateComparison({ book, controller }: SessionParts): Promise<void> {
  const { selection } = book.get();
  await controller.compareScenarios();
  book.update({ selection });
}
