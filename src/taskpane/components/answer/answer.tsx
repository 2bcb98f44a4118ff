import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo } from "react";
import type { Study } from "../../../analysis/study";
import { goalAnswered } from "../../../model/design/goal";
import { isSolved, type Solved } from "../../../model/design/result";
import { type BlockId, blocksOf } from "../../../report/blocks";
import { curveToChart } from "../../../report/blocks/curve";
import { remarksOn } from "../../../report/remarks";
import { headlineOf } from "../../../report/verdict";
import { whatIfsBlock } from "../../../report/what-ifs";
import { CurveChart } from "../charts/curve-chart";
import { usePane } from "../context";
import { Fold } from "../fold";
import { AnswerButtons, Problems } from "../notices";
import { scrollTo } from "../scrolling";
import { Checks } from "../table/checks";
import { AdviceList } from "./advice-list";
import { BlockTable } from "./block-table";
import { DesignTable } from "./design-table";
import { Details } from "./details";
import { NoDesign } from "./no-design";
import { Written } from "./written";

/** What people come for. The answer's other blocks follow the advice. */
const LEADING_BLOCKS: readonly BlockId[] = ["weakPoints", "parts", "sparesToOrder"];

export default function Answer({ study }: { study: Study }): ReactElement {
  const { result } = study;
  const { answers } = usePane();
  // Each new answer takes the bar to the top of the pane, so that its parts are in view.
  useEffect(() => scrollTo(document.querySelector(".bar-top"), "start"), [answers]);
  return (
    <section className="stack answer" aria-label="Answer">
      {isSolved(result) ? <Solution study={study} result={result} /> : <NoDesign result={result} />}
    </section>
  );
}

interface SolutionProps {
  readonly study: Study;
  readonly result: Solved;
}

/** The parts come first, then what to bear in mind, what other budgets buy, the advice, and the rest. */
function Solution({ study, result }: SolutionProps): ReactElement {
  const { isStudyStale, goal, warnings, local } = usePane();
  // The pane is drawn again at every step of progress, and the blocks of a large answer take long to build.
  const blocks = useMemo(() => blocksOf(study, "pane"), [study]);
  const leading = blocks.filter(({ id }) => LEADING_BLOCKS.includes(id));
  const supporting = blocks.filter((block) => block.place === "answer" && !leading.includes(block));
  const { meaning } = headlineOf(result, study.resultContext);
  return (
    <>
      {isStudyStale && <p className="stale">The inputs have changed since this answer. {goal.action} again.</p>}
      {meaning && <p>{local(meaning)}</p>}
      {leading.map((block, index) =>
        block.id === "parts" ? (
          <Parts key={block.id} study={study} result={result} isFirst={index === 0} />
        ) : (
          <BlockTable key={block.id} block={block} showsTitle />
        ),
      )}
      {result.status !== "optimal" && <p className="muted">{local(result.message)}</p>}
      <Checks />
      <Problems intent="info" problems={warnings.filter(({ isOffer }) => isOffer)} />
      <Remarks study={study} result={result} />
      <Changes />
      <WhatIfs />
      <OtherBudgets study={study} result={result} />
      {study.upgrades && goalAnswered(result).isPurchase && <AdviceList upgrades={study.upgrades} />}
      {supporting.map((block) => (
        <BlockTable key={block.id} block={block} showsTitle />
      ))}
      <Written />
      <Details study={study} result={result} blocks={blocks} />
    </>
  );
}

/** Under the weak points, the parts would repeat their figures. So they are folded there, unless something was chosen. */
function Parts({ study: { resultContext }, result, isFirst }: SolutionProps & { isFirst: boolean }): ReactElement {
  const { former } = usePane();
  const table = <DesignTable design={result} former={former} />;
  if (isFirst) return table;
  const hasAlternatives = resultContext.modules?.some((modules) => modules.length > 1) ?? true;
  const hasSpares = result.design.some(({ units, stock = 0 }) => units > 1 || stock > 0);
  return (
    <Fold title="Parts" opensWhen={hasAlternatives || hasSpares}>
      {table}
    </Fold>
  );
}

/** What may have decided the answer, with a click that assumes otherwise. */
function Remarks({ study: { resultContext, evaluation }, result }: SolutionProps): ReactElement {
  const { controller, busy, local } = usePane();
  const { today } = result;
  const remarks = useMemo(() => remarksOn(result, resultContext), [result, resultContext]);
  return (
    <>
      {remarks.map(({ text, answers = [] }) => (
        <div key={text} className="remark">
          <p>{local(text)}</p>
          <AnswerButtons answers={answers} onChoose={(answer) => controller.takeOffer(answer)} />
        </div>
      ))}
      {today && !evaluation && goalAnswered(result).isPurchase && (
        <Button
          size="small"
          className="alone"
          disabledFocusable={Boolean(busy)}
          onClick={() => void controller.compareWithToday(today)}
        >
          Compare with today
        </Button>
      )}
    </>
  );
}

function Changes(): ReactElement | null {
  const { changes, local } = usePane();
  if (!changes) return null;
  return (
    <section aria-label="What changed" className="changes">
      <h2>Since the last solve</h2>
      <dl>
        {changes.map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{local(text)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function WhatIfs(): ReactElement | null {
  const { controller, whatIfs, busy } = usePane();
  if (whatIfs.length === 0) return null;
  return (
    <div className="stack">
      <BlockTable block={{ ...whatIfsBlock(whatIfs), note: undefined }} showsTitle />
      <Button
        size="small"
        className="alone"
        disabledFocusable={Boolean(busy)}
        onClick={() => void controller.acceptWhatIfs()}
      >
        These are the real figures
      </Button>
    </div>
  );
}

function OtherBudgets({ study, result }: SolutionProps): ReactElement | null {
  const curve = curveToChart(study);
  const title = goalAnswered(result).curve?.title;
  if (!curve || curve.points.length < 2) return null;
  return (
    <section className="stack" aria-label={title}>
      <h2>{title}</h2>
      <CurveChart key={result.cost} curve={curve} chosen={result} money={study.resultContext.money} />
    </section>
  );
}
