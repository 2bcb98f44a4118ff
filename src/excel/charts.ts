import type { ChartPlan, SeriesPlan } from "../report/sheet-plan";
import { rangeOf } from "./batch";

const COLOURS = ["#0F6CBD", "#C43E1C", "#5C5C5C"];

export function addChart(sheet: Excel.Worksheet, plan: ChartPlan): void {
  const { place, series, yRange } = plan;
  // Made from one column, so that Excel has no guessing to do about which cells are X.
  const chart = sheet.charts.add(
    series[0].look === "line" ? "XYScatterLinesNoMarkers" : "XYScatter",
    rangeOf(sheet, series[0].y),
    "Columns",
  );
  series.forEach((one, index) =>
    fillSeries(sheet, index === 0 ? chart.series.getItemAt(0) : chart.series.add(one.name), one, COLOURS[index]),
  );
  chart.name = plan.title;
  chart.title.text = plan.title;
  chart.legend.position = "Bottom";
  chart.legend.visible = true;
  chart.axes.categoryAxis.title.text = plan.xTitle;
  chart.axes.categoryAxis.numberFormat = "General";
  chart.axes.valueAxis.title.text = plan.yTitle;
  chart.axes.valueAxis.numberFormat = plan.yFormat;
  [chart.axes.valueAxis.minimum, chart.axes.valueAxis.maximum] = yRange;
  chart.setPosition(
    sheet.getCell(place.row, place.column),
    sheet.getCell(place.row + place.rows - 1, place.column + place.columns - 1),
  );
}

function fillSeries(
  sheet: Excel.Worksheet,
  series: Excel.ChartSeries,
  { name, x, y, look }: SeriesPlan,
  colour: string,
): void {
  series.name = name;
  series.setValues(rangeOf(sheet, y));
  series.setXAxisValues(rangeOf(sheet, x));
  if (look === "line") {
    series.format.line.color = colour;
    return;
  }
  series.markerStyle = look === "marker" ? "Diamond" : "Circle";
  series.markerSize = look === "marker" ? 11 : 4;
  series.markerBackgroundColor = colour;
  series.markerForegroundColor = colour;
}
