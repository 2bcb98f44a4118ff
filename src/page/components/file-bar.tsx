import { Button, Field, Select } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState, useSyncExternalStore } from "react";
import { usePane } from "../../taskpane/components/context";
import { Notice } from "../../taskpane/components/notices";
import { loadPart } from "../../worker/load-failure";
import { isUsersSheet, type OpeningNote, type Session } from "../session";
import { DeskFault } from "./desk-fault";

/** Leaves the session on show for another. */
export type TurnTo = (open: () => Promise<Session>) => void;

interface FileBarProps {
  readonly session: Session;
  readonly turnTo: TurnTo;
  /** Further buttons. */
  readonly children: ReactNode;
}

const NOT_KEPT =
  "This browser’s storage is full or switched off, so your work lasts only as long as this tab. Download it to keep it.";

/** The workbook's name, Download, and what there is to say about the file. */
export function FileBar({ session, turnTo, children }: FileBarProps): ReactElement {
  const { busy } = usePane();
  const { keeper } = session;
  const isNotKept = useSyncExternalStore(keeper.subscribe, () => keeper.hasFailed);
  const [isWriting, setWriting] = useState(false);
  const [outcome, setOutcome] = useState<{ warnings?: readonly string[]; error?: unknown }>({});

  const save = async (): Promise<void> => {
    setOutcome({});
    setWriting(true);
    try {
      const { download } = await loadPart(() => import(/* webpackChunkName: "download" */ "../download"));
      setOutcome({ warnings: await download(session) });
    } catch (error) {
      setOutcome({ error });
    }
    setWriting(false);
  };

  return (
    <section className="file-bar" aria-label="Your file">
      <div className="file-name">
        <b>{session.opening.name}</b>
        {children}
        <Button disabledFocusable={Boolean(busy) || isWriting} onClick={() => void save()}>
          {isWriting ? "Writing…" : "Download"}
        </Button>
      </div>
      <TableChoice session={session} />
      {session.notes.map((note) => (
        <Note key={note.text} note={note} turnTo={turnTo} />
      ))}
      {isNotKept && <Notice intent="warning">{NOT_KEPT}</Notice>}
      {outcome.warnings?.map((text) => (
        <Notice key={text} intent="warning">
          {text}
        </Notice>
      ))}
      {outcome.error !== undefined && <DeskFault error={outcome.error} />}
    </section>
  );
}

function Note({ note, turnTo }: { note: OpeningNote; turnTo: TurnTo }): ReactElement | null {
  const { intent, text, choice } = note;
  const [isClosed, setClosed] = useState(false);
  if (isClosed) return null;
  return (
    <Notice intent={intent}>
      {text}
      <div className="buttons answers">
        {choice && (
          <Button size="small" onClick={() => turnTo(choice.open)}>
            {choice.label}
          </Button>
        )}
        <Button size="small" onClick={() => setClosed(true)}>
          Dismiss
        </Button>
      </div>
    </Notice>
  );
}

/** Shown where the file has several tables, or none that was recognised. */
function TableChoice({ session }: { session: Session }): ReactElement | null {
  const { form, ready } = usePane();
  const { book, opening } = session;
  const sheets = useSyncExternalStore(book.subscribe, () => book.get().sheets).filter(isUsersSheet);
  const chosen = book.locate(form.table.text, undefined)?.sheet;
  const isOpenQuestion = opening.tableSheets.length > 1 || (opening.tableSheets.length === 0 && !chosen);
  if (!ready || sheets.length < 2 || !isOpenQuestion) return null;
  const choose = (id: string): void => {
    const sheet = book.sheetWithId(id);
    if (sheet) void session.chooseTable(sheet);
  };
  return (
    <Field label="Sheet with the parts" size="small">
      <Select value={chosen?.id ?? ""} onChange={(_, { value }) => choose(value)}>
        {!chosen && <option value="">Choose the sheet that lists your parts</option>}
        {sheets.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
