// Univer's open edition has no charts, so each is drawn as a picture.
import type { Area } from "../../model/text/address";
import { type Axis, positionOn } from "../../report/axis";
import { colourOfSeries } from "../../report/sheet/looks";
import type { ChartPlan, SeriesPlan } from "../../report/sheet/plan";
import { element, label, type SheetPicture, svgOf } from "./svg";

/** What a chart needs to know of the sheet that it stands on. */
export interface ChartGround {
  valuesIn(area: Area): readonly unknown[];
  /** In pixels. */
  sizeOf(area: Area): PictureSize;
}

interface PictureSize {
  readonly width: number;
  readonly height: number;
}

type Point = readonly [x: number, y: number];

const GRID_COLOUR = "#e3e3e3";
const PLOT_TOP = 44;
const RIGHT_MARGIN = 30;
/** About that of a letter of the labels, in pixels. */
const LETTER_WIDTH = 6.5;

export function chartPicture(chart: ChartPlan, ground: ChartGround): SheetPicture {
  const room = ground.sizeOf(chart.place);
  const size = { width: room.width - 6, height: room.height - 4 };
  const { width, height } = size;
  const svg = svgOf({ width, height, "font-size": 12, fill: "#505050" }, [
    element("rect", { x: 0.5, y: 0.5, width: width - 1, height: height - 1, fill: "#fff", stroke: "#d9d9d9" }),
    label(width / 2, 25, chart.title, { "font-size": 15, "font-weight": 600 }),
    ...(chart.x ? drawScatter(chart, chart.x, ground, size) : drawBars(chart, ground, size)),
  ]);
  return { svg, row: chart.place.row, column: chart.place.column, width, height };
}

/** Gives the pixel of a value on an axis that runs between two pixels. */
function scaleOf(axis: Axis, from: number, to: number): (value: number) => number {
  return (value) => from + positionOn(axis, value) * (to - from);
}

function drawScatter({ series, y: yAxis }: ChartPlan, xAxis: Axis, ground: ChartGround, size: PictureSize): string[] {
  const left = 84;
  const right = size.width - RIGHT_MARGIN;
  const bottom = size.height - 72;
  const xOf = scaleOf(xAxis, left, right);
  const yOf = scaleOf(yAxis, bottom, PLOT_TOP);
  const pointsOf = ({ x, y }: SeriesPlan): Point[] => {
    const xs = ground.valuesIn(x);
    return ground
      .valuesIn(y)
      .flatMap((value, index): Point[] => (typeof value === "number" ? [[xOf(Number(xs[index])), yOf(value)]] : []));
  };
  return [
    ...yAxis.ticks.flatMap((tick) => [
      element("path", { d: `M${left} ${yOf(tick.value)}H${right}`, stroke: GRID_COLOUR }),
      label(left - 8, yOf(tick.value) + 4, tick.label, { "text-anchor": "end" }),
    ]),
    ...xAxis.ticks.map((tick) => label(xOf(tick.value), bottom + 17, tick.label)),
    label((left + right) / 2, bottom + 36, xAxis.title),
    label(-(PLOT_TOP + bottom) / 2, 18, yAxis.title, { transform: "rotate(-90)" }),
    ...series.flatMap((one, index) => drawSeries(one, index, pointsOf(one))),
    ...drawLegend(series, size),
  ];
}

function drawSeries(series: SeriesPlan, index: number, points: readonly Point[]): string[] {
  const colour = colourOfSeries(series, index);
  if (series.look === "line")
    return [element("polyline", { points: points.join(" "), fill: "none", stroke: colour, "stroke-width": 2.5 })];
  if (series.look === "marker")
    return points.map(([x, y]) => element("path", { d: `M${x} ${y - 8}l8 8l-8 8l-8 -8z`, fill: colour }));
  return points.map(([cx, cy]) => element("circle", { cx, cy, r: 2.8, fill: colour }));
}

function drawLegend(series: readonly SeriesPlan[], { width, height }: PictureSize): string[] {
  const widths = series.map(({ name }) => 36 + LETTER_WIDTH * name.length);
  const y = height - 16;
  let x = (width - widths.reduce((sum, one) => sum + one, 0)) / 2;
  return series.flatMap((one, index) => {
    const sampleXs = one.look === "line" ? [x, x + 20] : [x + 14];
    const sample = sampleXs.map((sampleX): Point => [sampleX, y]);
    const name = label(x + 26, y + 4, one.name, { "text-anchor": "start" });
    x += widths[index];
    return [...drawSeries(one, index, sample), name];
  });
}

/** The first value is drawn at the bottom, as Excel draws it. */
function drawBars({ series: [bars], y: axis }: ChartPlan, ground: ChartGround, size: PictureSize): string[] {
  const names = ground.valuesIn(bars.x).map(String);
  const values = ground.valuesIn(bars.y).map(Number);
  const left = 20 + LETTER_WIDTH * Math.max(...names.map(({ length }) => length));
  const right = size.width - RIGHT_MARGIN;
  const bottom = size.height - 52;
  const xOf = scaleOf(axis, left, right);
  const band = (bottom - PLOT_TOP) / values.length;
  const fill = colourOfSeries(bars, 0);
  return [
    ...axis.ticks.flatMap((tick) => [
      element("path", { d: `M${xOf(tick.value)} ${PLOT_TOP}V${bottom}`, stroke: GRID_COLOUR }),
      label(xOf(tick.value), bottom + 17, tick.label),
    ]),
    ...values.flatMap((value, index) => {
      const middle = bottom - (index + 0.5) * band;
      return [
        element("rect", { x: left, y: middle - band / 4, width: xOf(value) - left, height: band / 2, fill }),
        label(left - 8, middle + 4, names[index], { "text-anchor": "end" }),
      ];
    }),
    label((left + right) / 2, bottom + 36, axis.title),
  ];
}
