import { Button, Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { type Example, EXAMPLES } from "../../taskpane/examples";
import { describeSavedAt, type DraftTitle, forgetDrafts, listDrafts } from "../storage/drafts";
import { forgetEarlierInputs, hasEarlierInputs } from "../storage/earlier-release";
import { AddToExcel } from "./add-to-excel";
import { FileButton } from "./file-button";
import { Sample } from "./sample";

interface StartProps {
  readonly onFiles: (files: readonly File[]) => void;
  readonly onEmptyTable: () => void;
  readonly onExample: (example: Example) => void;
  readonly onDraft: (draft: DraftTitle) => void;
}

/** The first view. */
export function Start({ onFiles, onEmptyTable, onExample, onDraft }: StartProps): ReactElement {
  return (
    <main className="start">
      <section className="offer" aria-label="Your table">
        <h1>Which parts make the most reliable system for your budget?</h1>
        <p>
          List the candidates, with a reliability or an MTBF and a cost. as2swap picks a module for each subsystem,
          proves that no choice is better, and gives you a sheet that you can send.
        </p>
        <div className="buttons">
          <FileButton isPrimary onFiles={onFiles}>
            Open a file
          </FileButton>
          <Button onClick={onEmptyTable}>Start with an empty table</Button>
        </div>
        <textarea
          aria-label="Paste cells or CSV text"
          placeholder="Or paste cells here, or drop an Excel, OpenDocument or CSV file"
          rows={2}
          value=""
          onChange={() => undefined}
        />
      </section>
      <Sample />
      <section aria-labelledby="examples">
        <h2 id="examples">Open a solved example</h2>
        <div className="buttons">
          {EXAMPLES.map(([label, example]) => (
            <Button key={label} onClick={() => onExample(example)}>
              {label}
            </Button>
          ))}
        </div>
      </section>
      <Drafts onDraft={onDraft} />
      <AddToExcel />
      <footer>
        <Link href="privacy.html">Privacy</Link>
        <Link href="NOTICES.txt">Licences</Link>
      </footer>
    </main>
  );
}

/** The work that this browser has kept. */
function Drafts({ onDraft }: Pick<StartProps, "onDraft">): ReactElement | null {
  const [drafts, setDrafts] = useState<readonly DraftTitle[]>([]);
  const [hasEarlier, setHasEarlier] = useState(hasEarlierInputs);
  useEffect(() => void listDrafts().then(setDrafts), []);
  const forget = async (): Promise<void> => {
    forgetEarlierInputs();
    setHasEarlier(false);
    if (drafts.length > 0) await forgetDrafts();
    setDrafts(await listDrafts());
  };
  if (drafts.length === 0 && !hasEarlier) return null;
  return (
    <section aria-labelledby="drafts">
      <h2 id="drafts">Kept in this browser</h2>
      <ul className="drafts">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <Link as="button" onClick={() => onDraft(draft)}>
              {draft.name}
            </Link>{" "}
            <span className="muted">{describeSavedAt(draft)}</span>
          </li>
        ))}
        {hasEarlier && <li className="muted">Inputs from an earlier version, offered when you open their files</li>}
      </ul>
      <Button size="small" className="alone" onClick={() => void forget()}>
        Forget them
      </Button>
    </section>
  );
}
