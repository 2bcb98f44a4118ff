import { Button, MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { messageOf } from "../../model/problem";
import { isLoadFailure, LOAD_FAILURE } from "../../worker/load-failure";
import type { Session } from "../session";

interface FaultProps {
  readonly error: unknown;
  /** The work to keep over a reload. */
  readonly session: Session | undefined;
}

/** Says what went wrong. If a part of the site could not be fetched, it offers to reload. */
export function Fault({ error, session }: FaultProps): ReactElement {
  const needsReload = isLoadFailure(error);
  const reload = async (): Promise<void> => {
    await session?.saveAll();
    location.reload();
  };
  return (
    <MessageBar intent="error" layout="multiline" role="alert" className="notice">
      <MessageBarBody>
        {needsReload ? `${LOAD_FAILURE} ` : messageOf(error)}
        {needsReload && (
          <Button size="small" onClick={() => void reload()}>
            Reload
          </Button>
        )}
      </MessageBarBody>
    </MessageBar>
  );
}
