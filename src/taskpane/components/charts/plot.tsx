import type { ReactElement, ReactNode } from "react";
import { type Axis, positionOn } from "../../../report/axis";
import { usePane } from "../context";
import { useWidth } from "../width";

const HEIGHT = 190;
const MARGIN = { top: 24, bottom: 36 };
const CHARACTER_WIDTH = 6.2;

/** Turns values into places in the drawing. */
export interface PlotScales {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

interface PlotProps {
  readonly label: string;
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly children: (frame: PlotScales) => ReactNode;
  /** Hears a click, at a place in the frame's units. */
  readonly onPick?: (x: number, y: number, frame: PlotScales) => void;
}

/** Axes and grid lines in SVG, which follows the theme and forced colours as a canvas would not. */
export function Plot({ label, xAxis, yAxis, children, onPick }: PlotProps): ReactElement {
  const { local } = usePane();
  const [room, width] = useWidth();
  const widest = ({ ticks }: Axis): number => CHARACTER_WIDTH * Math.max(...ticks.map((tick) => tick.label.length));
  // A label is centred on its tick, so half of it lies beyond the axis's end.
  const left = Math.max(10 + widest(yAxis), widest(xAxis) / 2);
  const right = width - Math.max(10, widest(xAxis) / 2 + 2);
  const bottom = HEIGHT - MARGIN.bottom;
  const frame: PlotScales = {
    x: (value) => left + positionOn(xAxis, value) * (right - left),
    y: (value) => bottom - positionOn(yAxis, value) * (bottom - MARGIN.top),
  };
  // Where the labels would touch, only every second or third is drawn.
  const xStep = Math.ceil(((xAxis.ticks.length - 1) * (8 + widest(xAxis))) / (right - left));
  return (
    <div ref={room}>
      <svg
        className={onPick ? "plot pickable" : "plot"}
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label={label}
        onClick={({ clientX, clientY, currentTarget }) => {
          const box = currentTarget.getBoundingClientRect();
          onPick?.(((clientX - box.left) * width) / box.width, ((clientY - box.top) * HEIGHT) / box.height, frame);
        }}
      >
        <text x={0} y={11}>
          {yAxis.title}
        </text>
        {yAxis.ticks.map(({ value, label: text }) => (
          <g key={value}>
            <line className="grid" x1={left} x2={right} y1={frame.y(value)} y2={frame.y(value)} />
            <text x={left - 5} y={frame.y(value) + 3} textAnchor="end">
              {local(text)}
            </text>
          </g>
        ))}
        {xAxis.ticks.map(
          ({ value, label: text }, index) =>
            index % xStep === 0 && (
              <text key={value} x={frame.x(value)} y={bottom + 15} textAnchor="middle">
                {local(text)}
              </text>
            ),
        )}
        <text x={(left + right) / 2} y={HEIGHT - 3} textAnchor="middle">
          {xAxis.title}
        </text>
        {children(frame)}
      </svg>
    </div>
  );
}
