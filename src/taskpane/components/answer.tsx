import { Badge, Button, Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { joinAddress } from "../../model/address";
import { formatReliability } from "../../model/reliability";
import { isSolved, type Solved } from "../../model/result";
import { formatMoney } from "../../model/text";
import { furtherFigures, limitsBlock } from "../../report/result-blocks";
import { BlockTable, DesignTable } from "./block-table";
import { usePane } from "./context";
import { Details } from "./details";
import { Notice } from "./notices";

export function Answer(): ReactElement | null {
  const { study, isStudyStale, local } = usePane();
  const section = useRef<HTMLElement>(null);
  const result = study?.result;
  useEffect(() => {
    section.current?.focus({ preventScroll: true });
    section.current?.scrollIntoView({ block: "start" });
  }, [result]);
  if (!study || !result) return null;
  return (
    <section ref={section} tabIndex={-1} className="stack answer" aria-label="Answer">
      {isStudyStale && (
        <Notice intent="warning">The inputs have changed since this answer. Solve again to bring it up to date.</Notice>
      )}
      {isSolved(result) ? (
        <>
          <Headline result={result} />
          <Written />
          <DesignTable design={result} />
          {result.limits.length > 0 && <BlockTable block={limitsBlock(result.limits)} />}
          <BlockTable block={{ title: "Further figures", rows: furtherFigures(result) }} />
          <Details study={study} result={result} />
        </>
      ) : (
        <Notice intent="error">{local(result.message)}</Notice>
      )}
    </section>
  );
}

function Headline({ result }: { result: Solved }): ReactElement {
  const { local } = usePane();
  const isProven = result.status === "optimal";
  return (
    <div className="card">
      <Badge appearance="tint" size="large" color={isProven ? "success" : "warning"}>
        {isProven ? "Proven optimal" : "Best found, not proven"}
      </Badge>
      <dl className="figures">
        <div>
          <dt>System reliability</dt>
          <dd>{local(formatReliability(result, result.settings.target))}</dd>
        </div>
        <div>
          <dt>Total cost</dt>
          <dd>{local(formatMoney(result.cost))}</dd>
        </div>
      </dl>
      <p className="muted">{local(result.message)}</p>
    </div>
  );
}

function Written(): ReactElement | null {
  const { controller, written, busy } = usePane();
  if (!written || busy?.cancellable === false) return null;
  if ("failure" in written) {
    return (
      <Notice intent="error">
        <p>The result could not be written. {written.failure}</p>
        <Button size="small" onClick={() => void controller.writeAgain()}>
          Try again
        </Button>
      </Notice>
    );
  }
  return (
    <p role="status">
      Written to{" "}
      <Link as="button" inline onClick={() => void controller.goTo(joinAddress(written.sheetName, "A1"))}>
        {written.sheetName}
      </Link>
      .
    </p>
  );
}
