import { Slider } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Curve } from "../../analysis/curve";
import type { Design } from "../../model/design";
import { formatReliability } from "../../model/reliability";
import { formatMoney } from "../../model/text";
import { DesignTable } from "./block-table";
import { usePane } from "./context";
import { type Axis, linearAxis, Plot } from "./plot";

const MOST_NINES = 15;
const MOST_TICKS = 6;

const ninesOf = ({ unreliability }: Design): number => Math.min(MOST_NINES, -Math.log10(unreliability));

/** Each further nine gets the same height where the curve spans several, since a linear axis would flatten them. */
function reliabilityAxis(designs: readonly Design[]): Axis & { readonly of: (design: Design) => number } {
  const nines = designs.map(ninesOf);
  const [low, high] = [Math.floor(Math.min(...nines)), Math.ceil(Math.max(...nines))];
  const hasPerfect = designs.some((design) => design.unreliability === 0);
  if (Math.max(...nines) - Math.min(...nines) < 2 || hasPerfect) {
    return {
      ...linearAxis(
        "System reliability",
        designs.map((design) => design.reliability),
        1,
      ),
      of: (design) => design.reliability,
    };
  }
  const step = Math.ceil((high - low) / MOST_TICKS);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, index) => low + index * step);
  return {
    title: "System reliability",
    ticks: ticks.map((value) => ({ value, label: value ? `0.${"9".repeat(value)}` : "0" })),
    position: (value) => (value - low) / (high - low),
    of: ninesOf,
  };
}

/** The cost curve. Clicking a point, or moving the slider, shows that design. */
export function CurveChart({ curve, chosen }: { curve: Curve; chosen: Design }): ReactElement {
  const { local } = usePane();
  const points = [...curve.points.filter((point) => point.cost !== chosen.cost), chosen].sort(
    (a, b) => a.cost - b.cost,
  );
  const [index, setIndex] = useState(points.indexOf(chosen));
  const shown = points[index] ?? chosen;
  const yAxis = reliabilityAxis(points);
  const summary = local(`${formatMoney(shown.cost)} buys ${formatReliability(shown)}`);
  return (
    <>
      <Plot
        label="The best reliability at each cost"
        xAxis={linearAxis(
          "Cost",
          points.map((point) => point.cost),
        )}
        yAxis={yAxis}
        onPick={(atX, atY, { x, y }) => {
          const distances = points.map((point) => Math.hypot(x(point.cost) - atX, y(yAxis.of(point)) - atY));
          setIndex(distances.indexOf(Math.min(...distances)));
        }}
      >
        {({ x, y }) => (
          <>
            <path
              className="staircase"
              d={points
                .map((point, at) =>
                  at === 0 ? `M${x(point.cost)} ${y(yAxis.of(point))}` : `H${x(point.cost)}V${y(yAxis.of(point))}`,
                )
                .join("")}
            />
            {points.map((point) => (
              <circle
                key={point.cost}
                className="point"
                cx={x(point.cost)}
                cy={y(yAxis.of(point))}
                r={points.length > 40 ? 1.5 : 2.5}
              />
            ))}
            <path className="chosen" d={`M${x(chosen.cost)} ${y(yAxis.of(chosen)) - 6}l6 6l-6 6l-6 -6z`} />
            <circle className="shown" cx={x(shown.cost)} cy={y(yAxis.of(shown))} r={8} />
          </>
        )}
      </Plot>
      <Slider
        aria-label="Point on the curve"
        aria-valuetext={summary}
        min={0}
        max={points.length - 1}
        value={index}
        onChange={(_, data) => setIndex(Math.round(data.value))}
      />
      <p>
        <b>{summary}</b>
        {shown === chosen && " (your answer, marked ◆)"}
      </p>
      <DesignTable design={shown} title="The design at this point" />
      <p className="muted">{local(curve.message)}</p>
    </>
  );
}
