import { Button, Field, Input } from "@fluentui/react-components";
import { type FormEvent, type ReactElement, useState } from "react";
import { openFiles } from "../../spreadsheet/files/open";
import { Fold } from "../../taskpane/components/fold";
import { Notice } from "../../taskpane/components/notices";
import { messageOf } from "../../model/problem";
import { changeCell } from "../change-cell";
import type { Session } from "../session";
import type { Attempts } from "./attempts";
import { FileButton } from "./file-button";

interface MoreToolsProps {
  readonly session: Session;
  readonly attempts: Attempts;
  /** False while the book has formulas and no spreadsheet to recalculate them. */
  readonly canChangeCells: boolean;
}

/** What the page adds under the pane. */
export function MoreTools({ session, attempts, canChangeCells }: MoreToolsProps): ReactElement {
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  const addFiles = (files: readonly File[]): void => {
    if (files.length === 0) return;
    attempts.run(async (signal) => setWarnings(await session.addFile(await openFiles(files, signal))));
  };
  return (
    <section className="more-tools" aria-label="More for this file">
      <Fold title="Change a cell">
        {canChangeCells ? (
          <CellForm session={session} />
        ) : (
          <p>The file’s formulas need the spreadsheet to load first.</p>
        )}
      </Fold>
      <FileButton onFiles={addFiles}>Add sheets from a file</FileButton>
      {warnings.map((text) => (
        <Notice key={text} intent="warning">
          {text}
        </Notice>
      ))}
    </section>
  );
}

/** The spreadsheet is a canvas, which a screen reader cannot read and a finger hardly hits. */
function CellForm({ session }: { session: Session }): ReactElement {
  const [address, setAddress] = useState("");
  const [text, setText] = useState("");
  const [outcome, setOutcome] = useState<{ intent: "success" | "error"; message: string }>();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    changeCell(session, address, text).then(
      (message) => setOutcome({ intent: "success", message }),
      (error: unknown) => setOutcome({ intent: "error", message: messageOf(error) }),
    );
  };
  return (
    <form onSubmit={submit}>
      <div className="cell-form">
        <Field label="Cell">
          <Input placeholder="D3" value={address} onChange={(_, { value }) => setAddress(value)} />
        </Field>
        <Field label="New value">
          <Input value={text} onChange={(_, { value }) => setText(value)} />
        </Field>
        <Button type="submit">Change</Button>
      </div>
      {outcome && <Notice intent={outcome.intent}>{outcome.message}</Notice>}
    </form>
  );
}
