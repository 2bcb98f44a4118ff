import type { Area } from "../../src/model/address";
import { ticksFor } from "../../src/report/axis";
import { mapArea, type Sheet } from "../book";
import type { ChartData } from "../workbook-state";

const MARGIN = { top: 40, right: 24, bottom: 72, left: 76 };

const escaped = (text = ""): string => text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Univer's open edition has no charts, so the demo draws what the add-in asked Excel for as an SVG picture. */
export function chartPicture(chart: ChartData, sheet: Sheet, width: number, height: number): string {
  const numbersIn = (area?: Area): unknown[] =>
    area ? mapArea(area, (row, column) => sheet.cell(row, column)?.value).flat() : [];
  const series = chart.series.map((one) => {
    const xs = numbersIn(one.x);
    return {
      ...one,
      points: numbersIn(one.y).flatMap((y, index) => (typeof y === "number" ? [{ x: Number(xs[index]), y }] : [])),
    };
  });
  const xs = series.flatMap(({ points }) => points.map((point) => point.x));
  const [xTicks, yTicks] = [
    ticksFor(Math.min(...xs), Math.max(...xs)),
    ticksFor(chart.yAxis.minimum ?? 0, chart.yAxis.maximum ?? 1),
  ];
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (value: number): number =>
    MARGIN.left + ((value - xTicks.low) / (xTicks.high - xTicks.low)) * (right - MARGIN.left);
  const y = (value: number): number =>
    bottom - ((value - yTicks.low) / (yTicks.high - yTicks.low)) * (bottom - MARGIN.top);
  const text = (atX: number, atY: number, content?: string, more = 'text-anchor="middle"'): string =>
    `<text x="${atX}" y="${atY}" ${more}>${escaped(content)}</text>`;
  const marker = (
    atX: number,
    atY: number,
    { markerStyle, markerSize = 4, color }: ChartData["series"][number],
  ): string => {
    const size = markerSize * 0.7;
    return markerStyle === "Diamond"
      ? `<path d="M${atX} ${atY - size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z" fill="${color}"/>`
      : `<circle cx="${atX}" cy="${atY}" r="${size}" fill="${color}"/>`;
  };

  const parts = [
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" fill="#fff" stroke="#d9d9d9"/>`,
    text(width / 2, 25, chart.title, 'text-anchor="middle" font-size="16"'),
    ...yTicks.values.map(
      (value) =>
        `<path d="M${MARGIN.left} ${y(value)}H${right}" stroke="#e3e3e3"/>${text(MARGIN.left - 8, y(value) + 4, value.toFixed(yTicks.decimals), 'text-anchor="end"')}`,
    ),
    ...xTicks.values.map((value) => text(x(value), bottom + 17, String(value))),
    text((MARGIN.left + right) / 2, bottom + 36, chart.xAxis.title),
    text(-(MARGIN.top + bottom) / 2, 18, chart.yAxis.title, 'text-anchor="middle" transform="rotate(-90)"'),
    ...series.flatMap((one, index) => {
      const legendX = width / 2 + (index - series.length / 2) * 120;
      const drawn = one.markerStyle
        ? one.points.map((point) => marker(x(point.x), y(point.y), one))
        : [
            `<polyline points="${one.points.map((point) => `${x(point.x)},${y(point.y)}`).join(" ")}" fill="none" stroke="${one.color}" stroke-width="2.5"/>`,
          ];
      return [
        ...drawn,
        one.markerStyle
          ? marker(legendX + 14, height - 16, one)
          : `<path d="M${legendX} ${height - 16}h20" stroke="${one.color}" stroke-width="2.5"/>`,
        text(legendX + 26, height - 12, one.name, ""),
      ];
    }),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Segoe UI, Arial, sans-serif" font-size="12" fill="#505050">${parts.join("")}</svg>`;
}
