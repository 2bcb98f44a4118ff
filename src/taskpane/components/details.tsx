import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Upgrades } from "../../analysis/upgrades";
import type { Solved } from "../../model/result";
import { alternativesBlock, comparisonBlock, upgradesBlock } from "../../report/analysis-blocks";
import { type Row, textOf } from "../../report/cells";
import { convergenceOf } from "../../report/convergence";
import { trialsBlock } from "../../report/result-blocks";
import type { Study } from "../../report/result-sheet";
import { BlockDiagram } from "./block-diagram";
import { BlockTable } from "./block-table";
import { usePane } from "./context";
import { ConvergenceChart } from "./convergence-chart";
import { CurveChart } from "./curve-chart";
import { TextField } from "./fields";
import { Fold } from "./fold";

const differences = (row: Row): string => textOf(row[5]);

/** The questions that come after the answer. */
export function Details({ study, result }: { study: Study; result: Solved }): ReactElement {
  const { controller, form, busy } = usePane();
  const { curve, alternatives, upgrades, evaluation, baselines } = study;
  const convergence = convergenceOf([result, ...(baselines ?? [])]);
  const disabled = Boolean(busy);
  return (
    <div>
      <Fold title="Block diagram">
        <BlockDiagram design={result.design} />
      </Fold>
      {curve && (
        <Fold title="What other budgets buy">
          <CurveChart curve={curve} chosen={result} />
        </Fold>
      )}
      {upgrades && (
        <Fold title="Risk and upgrades">
          <UpgradesTable upgrades={upgrades} />
        </Fold>
      )}
      {alternatives && (
        <Fold title="Next best designs">
          <BlockTable
            block={alternativesBlock(alternatives, result.settings.target)}
            columns={[0, 1, 2]}
            detail={differences}
          />
        </Fold>
      )}
      <Fold title="Compare a design you have">
        <TextField
          label="Your design"
          picks="design"
          option="design"
          hint="Cells with each subsystem and its module, or just the modules"
          value={form.design}
          onChange={(design) => controller.edit({ design })}
        />
        <Button disabledFocusable={disabled} onClick={() => void controller.evaluate()}>
          Compare
        </Button>
        {evaluation && <BlockTable block={comparisonBlock(evaluation)} columns={[0, 1, 2]} detail={differences} />}
      </Fold>
      {convergence && (
        <Fold title="Convergence and trials">
          <ConvergenceChart convergence={convergence} />
          {!baselines && (
            <Button disabledFocusable={disabled} onClick={() => void controller.runBaselines()}>
              Add the two baselines
            </Button>
          )}
          <BlockTable block={trialsBlock(result)} />
        </Fold>
      )}
      {(evaluation ?? baselines) && (
        <Button className="rewrite" disabledFocusable={disabled} onClick={() => void controller.writeAgain()}>
          Write all of this to a new sheet
        </Button>
      )}
    </div>
  );
}

function UpgradesTable({ upgrades }: { upgrades: Upgrades }): ReactElement {
  const { local } = usePane();
  const risks = [...upgrades.risks].sort((a, b) => b.share - a.share);
  const upgrade = ([, , , module, cost, gain]: Row): string =>
    cost === "" ? "No upgrade" : `Next: ${textOf(module)}, ${local(`${textOf(cost)} for a gain of ${textOf(gain)}`)}`;
  return (
    <BlockTable block={{ ...upgradesBlock({ ...upgrades, risks }), footer: [] }} columns={[0, 1, 2]} detail={upgrade} />
  );
}
