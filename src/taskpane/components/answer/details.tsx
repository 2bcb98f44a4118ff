import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Study } from "../../../analysis/study";
import { goalAnswered } from "../../../model/design/goal";
import type { Solved } from "../../../model/design/result";
import { chainOf } from "../../../model/diagram/outline";
import type { ListedBlock } from "../../../report/blocks";
import { sharesOfRisk } from "../../../report/blocks/weak-points";
import { convergenceOf } from "../../../report/convergence";
import { ConvergenceChart } from "../charts/convergence-chart";
import { usePane } from "../context";
import { DiagramView } from "../diagram/diagram-view";
import { ErrorsAt } from "../errors";
import { Fold } from "../fold";
import { BlockTable } from "./block-table";
import { Compare } from "./compare";

interface DetailsProps {
  readonly study: Study;
  readonly result: Solved;
  /** All the blocks of the study. */
  readonly blocks: readonly ListedBlock[];
}

/** The questions that come after the answer, each a click away. */
export function Details({ study, result, blocks }: DetailsProps): ReactElement {
  // The comparison stands under its own fields.
  const comparison = blocks.find(({ id }) => id === "comparison");
  const analyses = blocks.filter((block) => block.place === "analysis" && block !== comparison);
  return (
    <div>
      <Fold title="Block diagram" opensWhen={study.resultContext.outline !== undefined}>
        <SolvedDiagram study={study} result={result} />
      </Fold>
      {analyses.map((block) => (
        <Fold key={block.id} id={block.id} title={block.title}>
          <BlockTable block={block} />
        </Fold>
      ))}
      {goalAnswered(result).isPurchase && (
        <>
          <Fold title="Compare a design you have" opensWhen={comparison !== undefined}>
            <Compare resultContext={study.resultContext} result={result} />
            {comparison && <BlockTable block={comparison} />}
          </Fold>
          <Trials study={study} result={result} blocks={blocks} />
        </>
      )}
    </div>
  );
}

function SolvedDiagram({ study: { resultContext, upgrades }, result }: Omit<DetailsProps, "blocks">): ReactElement {
  // Laying out a large diagram takes long, so it is given the same objects until the answer changes.
  const outline = useMemo(
    () => resultContext.outline ?? chainOf(result.design.map(({ subsystem }) => subsystem)),
    [resultContext.outline, result.design],
  );
  const marks = useMemo(
    () => ({ design: result, shares: sharesOfRisk({ result, upgrades }).map(({ share }) => share) }),
    [result, upgrades],
  );
  return <DiagramView outline={outline} marks={marks} />;
}

function Trials({ study: { baselines, resultContext }, result, blocks }: DetailsProps): ReactElement | null {
  const { controller, busy, local } = usePane();
  const convergence = useMemo(() => convergenceOf([result, ...(baselines ?? [])]), [result, baselines]);
  const aboutMethods = blocks.filter(({ place }) => place === "method");
  if (!convergence && aboutMethods.length === 0) return null;
  return (
    <Fold title="Convergence and trials">
      {convergence && <ConvergenceChart convergence={convergence} money={resultContext.money} />}
      {convergence && !baselines && (
        <Button disabledFocusable={Boolean(busy)} onClick={() => void controller.runBaselines()}>
          Add the other methods
        </Button>
      )}
      <ErrorsAt place="baselines" />
      {/* An answer with no proof has its message under the parts. */}
      {result.status === "optimal" && <p className="muted">{local(result.message)}</p>}
      {aboutMethods.map((block) => (
        <BlockTable key={block.id} block={block} showsTitle />
      ))}
    </Fold>
  );
}
