import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { listOf } from "../../../model/text";
import type { WrittenSheet } from "../../../workbook";
import { findOwnSheet } from "../../../workbook/own-sheets";
import { usePane } from "../context";
import { Notice, SheetLink } from "../notices";

/** How the sentence "Written to…" ends. */
const ENDINGS: Readonly<Record<WrittenSheet["outcome"], string>> = {
  new: ".",
  updated: ", in place.",
  edited: ". The earlier sheet has been edited, so it is left as it is.",
  protected: ". The earlier sheet is protected (Review > Unprotect Sheet), so it is left as it is.",
  refused: ". Excel refused to update the earlier sheet.",
};

/** Where the result sheet is, or why there is none. */
export function Written(): ReactElement | null {
  const { written, busy, lastRun, sheets } = usePane();
  if (busy || !written) return null;
  if ("failure" in written)
    return <WriteAgain intent="error" reason={`The result could not be written. ${written.failure}`} />;
  const sheet = findOwnSheet(written, sheets);
  if (!sheet) return <WriteAgain intent="warning" reason={`“${written.name}” has been deleted.`} />;
  if (lastRun?.isSealBroken)
    return <WriteAgain intent="warning" reason={`“${lastRun.sheetName}” no longer holds what was written there.`} />;

  return (
    <>
      <p role="status">
        Written to <SheetLink name={sheet.name} />
        {ENDINGS[written.outcome]}
      </p>
      {written.hasEmptiedEarlier && (
        <Notice intent="warning">Excel failed halfway through, so the earlier sheet is now empty.</Notice>
      )}
      {written.missing.length > 0 && (
        <Notice intent="warning">The sheet has all its values, but Excel refused {listOf(written.missing)}.</Notice>
      )}
    </>
  );
}

function WriteAgain({ intent, reason }: { intent: "error" | "warning"; reason: string }): ReactElement {
  const { controller } = usePane();
  return (
    <Notice intent={intent}>
      <p>{reason}</p>
      <Button size="small" onClick={() => void controller.writeAgain()}>
        Write it again
      </Button>
    </Notice>
  );
}
