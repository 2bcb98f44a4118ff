import { Button, Slider } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Curve } from "../../../analysis/curve";
import type { Design } from "../../../model/design";
import { FIGURES, hasLifeCycleCost } from "../../../model/design/figures";
import { termsOf } from "../../../model/measure/terms";
import { roundEstimate } from "../../../model/money";
import type { MoneyUnit } from "../../../model/text/currency";
import { describeMoney } from "../../../model/units/plain-words";
import { curveAxis, moneyAxis } from "../../../report/axis";
import { DesignTable } from "../answer/design-table";
import { usePane } from "../context";
import { type PlotScales, Plot } from "./plot";

/** More points than this are drawn smaller. */
const MOST_LARGE_POINTS = 40;

interface CurveChartProps {
  readonly curve: Curve;
  /** The answer. */
  readonly chosen: Design;
  readonly money: MoneyUnit;
}

interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The cost curve. Clicking a point, or moving the slider, shows that design. */
export function CurveChart({ curve, chosen, money }: CurveChartProps): ReactElement {
  const { controller, busy, isStudyStale, local } = usePane();
  const others = curve.points.filter(({ cost }) => cost !== chosen.cost);
  const points = [...others, chosen].sort((a, b) => a.cost - b.cost);
  // A fuller curve may come later, so the point on show is known by its cost and not by its place.
  const [shownCost, setShownCost] = useState(chosen.cost);
  const other = others.find(({ cost }) => cost === shownCost);
  const shown: Design = other ?? chosen;

  const isOverLife = chosen.lifeCycleCost !== undefined;
  const costs = points.map(({ cost }) => cost);
  const { axis: yAxis, of: heightOf } = curveAxis(points, termsOf(curve), money);
  const spotOf = (point: Design, { x, y }: PlotScales): Spot => ({ x: x(point.cost), y: y(heightOf(point)) });
  const showNearest = (x: number, y: number, frame: PlotScales): void => {
    const distances = points.map((point) => spotOf(point, frame)).map((spot) => Math.hypot(spot.x - x, spot.y - y));
    setShownCost(costs[distances.indexOf(Math.min(...distances))]);
  };
  const summary = local(describePoint(shown, curve, money));
  return (
    <>
      <Plot
        label={`${yAxis.title} at each cost`}
        xAxis={moneyAxis(isOverLife ? "Purchase cost" : "Cost", costs, money)}
        yAxis={yAxis}
        onPick={showNearest}
      >
        {(frame) => (
          <Marks
            spots={points.map((point) => spotOf(point, frame))}
            chosen={spotOf(chosen, frame)}
            shown={spotOf(shown, frame)}
            isStaircase={!isOverLife}
          />
        )}
      </Plot>
      <Slider
        aria-label="Point on the curve"
        aria-valuetext={summary}
        size="small"
        min={0}
        max={points.length - 1}
        value={points.indexOf(shown)}
        onChange={(_, data) => setShownCost(costs[Math.round(data.value)])}
      />
      {other ? (
        <>
          <p>
            <b>{summary}</b>
            {!other.proven && " (best found, not proven)"}
          </p>
          {!isOverLife && (
            <Button
              disabledFocusable={Boolean(busy) || isStudyStale}
              onClick={() => void controller.solveWith({ budget: other.cost }, "budget")}
            >
              {local(`Use ${describeMoney(other.cost, money)} as the budget`)}
            </Button>
          )}
          <DesignTable design={other} title="The design at this point" />
          <p className="muted">{local(curve.message)}</p>
        </>
      ) : (
        <p className="muted">◆ is your answer. Pick another point to see its parts.</p>
      )}
    </>
  );
}

/** "5,500 buys 0.957620", or for a system that is repaired, its downtime. */
function describePoint(point: Design, curve: Curve, money: MoneyUnit): string {
  const terms = termsOf(curve);
  const figure = terms.downtime
    ? `a downtime of ${terms.describeRisk(point.unreliability)}`
    : FIGURES.reliability.describe(point);
  const phrases = [`${describeMoney(point.cost, money)} buys ${figure}`];
  const runningCost = point.lifeCycleParts?.runningCost;
  if (hasLifeCycleCost(point))
    phrases.push(`and costs ${FIGURES.lifeCycleCost.describe(point, { money })} over the life`);
  if (runningCost !== undefined) phrases.push(`${describeMoney(roundEstimate(runningCost), money)} of it to run`);
  return phrases.join(", ");
}

interface MarksProps {
  readonly spots: readonly Spot[];
  readonly chosen: Spot;
  readonly shown: Spot;
  /** A budget between two points buys the lower one. Life-cycle costs have no such steps. */
  readonly isStaircase: boolean;
}

function Marks({ spots, chosen, shown, isStaircase }: MarksProps): ReactElement {
  const steps = spots.map(({ x, y }, index) => (index === 0 ? `M${x} ${y}` : `H${x}V${y}`));
  const radius = spots.length > MOST_LARGE_POINTS ? 1.5 : 2.5;
  return (
    <>
      {isStaircase && <path className="staircase" d={steps.join("")} />}
      {spots.map(({ x, y }, index) => (
        <circle key={index} className="point" cx={x} cy={y} r={radius} />
      ))}
      <path className="chosen" d={`M${chosen.x} ${chosen.y - 6}l6 6l-6 6l-6 -6z`} />
      <circle className="shown" cx={shown.x} cy={shown.y} r={8} />
    </>
  );
}
