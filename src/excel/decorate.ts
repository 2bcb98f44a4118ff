// Gives a sheet its styles, charts, page setup and pictures. Each has failed on some platform, so none may cost the others.
import type { Sizes } from "../report/sheet/layout";
import { type Look, LOOKS } from "../report/sheet/looks";
import type { ChartPlan, SheetPlan } from "../report/sheet/plan";
import type { PicturePlan } from "../report/sheet/shapes";
import { rangeOf } from "./batch";
import { addChart, colourSeries, scaleAxes } from "./charts";
import { addPicture, topOf } from "./shapes";

interface Decoration {
  /** What the sheet lacks without it, in words. */
  readonly what: string;
  readonly queue: () => void;
}

/**
 * Returns what is missing, in words. `oldRows` is the height of what the sheet held before. `onRefusal` hears each of
 * Excel's errors, and stops the work if it throws.
 */
export async function decorate(
  sheet: Excel.Worksheet,
  plan: SheetPlan,
  oldRows: number,
  onRefusal: (error: unknown) => void,
): Promise<string[]> {
  const sizes = plan.sizes();
  const decorator = new Decorator(sheet, onRefusal);
  await decorator.addStylesAndCharts(basicSteps(sheet, plan, sizes, oldRows), plan.charts);
  for (const picture of plan.pictures) await decorator.addPicture(picture, sizes);
  return decorator.missing;
}

function basicSteps(sheet: Excel.Worksheet, plan: SheetPlan, sizes: Sizes, oldRows: number): Decoration[] {
  const { printRows } = plan;
  const steps = [
    { what: "its styles", queue: () => style(sheet, plan, sizes, oldRows) },
    { what: "the wrapping of long lines", queue: () => merge(sheet, plan) },
  ];
  if (printRows !== undefined) steps.push({ what: "its page setup", queue: () => setUpPage(sheet, sizes, printRows) });
  return steps;
}

/** The first step makes the chart, and the others refine it. */
function chartSteps(sheet: Excel.Worksheet, chart: ChartPlan): Decoration[] {
  return [
    { what: `the chart “${chart.title}”`, queue: () => addChart(sheet, chart) },
    { what: `the axes of the chart “${chart.title}”`, queue: () => scaleAxes(sheet, chart) },
    { what: `the colours of the chart “${chart.title}”`, queue: () => colourSeries(sheet, chart) },
  ];
}

class Decorator {
  readonly missing: string[] = [];

  constructor(
    private readonly sheet: Excel.Worksheet,
    private readonly onRefusal: (error: unknown) => void,
  ) {}

  /** All in one request. If Excel refuses that, each step goes in a request of its own. */
  async addStylesAndCharts(basics: readonly Decoration[], charts: readonly ChartPlan[]): Promise<void> {
    const { sheet } = this;
    const allSteps = [...basics, ...charts.flatMap((chart) => chartSteps(sheet, chart))];
    if (await this.attempt(() => allSteps.forEach(({ queue }) => queue()))) return;

    if (!(await this.remove(sheet.charts))) this.missing.push("the removal of an unfinished chart");
    await this.attemptEach(basics);
    const made: string[] = [];
    for (const chart of charts) {
      const [making, ...refinements] = chartSteps(sheet, chart);
      if (await this.attempt(making.queue)) {
        made.push(chart.title);
        await this.attemptEach(refinements);
      } else {
        this.missing.push(making.what);
        await this.remove(sheet.charts, made);
      }
    }
  }

  async addPicture(picture: PicturePlan, sizes: Sizes): Promise<void> {
    const { sheet } = this;
    try {
      addPicture(sheet, picture, await topOf(sheet, sizes, picture.row));
      await sheet.context.sync();
    } catch (error) {
      this.onRefusal(error);
      // Half a diagram would mislead.
      this.missing.push("the block diagram");
      await this.remove(sheet.shapes);
    }
  }

  private async attempt(queue: () => void): Promise<boolean> {
    queue();
    try {
      await this.sheet.context.sync();
      return true;
    } catch (error) {
      this.onRefusal(error);
      return false;
    }
  }

  private async attemptEach(steps: readonly Decoration[]): Promise<void> {
    for (const { what, queue } of steps) if (!(await this.attempt(queue))) this.missing.push(what);
  }

  /** Removes all the drawings but those that are named in `kept`. */
  private async remove(drawings: Excel.ChartCollection | Excel.ShapeCollection, kept: string[] = []): Promise<boolean> {
    if (!(await this.attempt(() => drawings.load("items/name")))) return false;
    return this.attempt(() => {
      for (const drawing of drawings.items) if (!kept.includes(drawing.name)) drawing.delete();
    });
  }
}

function apply({ format }: Excel.Range, { bold, size, color, fill, horizontal, vertical, wrap, indent }: Look): void {
  if (bold) format.font.bold = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (horizontal) format.horizontalAlignment = horizontal;
  if (vertical) format.verticalAlignment = vertical;
  if (wrap) format.wrapText = true;
  if (indent) format.indentLevel = indent;
}

function style(sheet: Excel.Worksheet, plan: SheetPlan, { columnWidths, heights }: Sizes, oldRows: number): void {
  for (const [column, width] of columnWidths.entries()) sheet.getCell(0, column).format.columnWidth = width;
  for (const { area, style: name } of plan.styles) apply(rangeOf(sheet, area), LOOKS[name]);
  if (oldRows > 0) {
    const rows = Math.max(oldRows, plan.rows.length);
    rangeOf(sheet, { row: 0, column: 0, rows, columns: plan.width }).format.autofitRows();
  }
  for (const [row, height] of heights) sheet.getCell(row, 0).format.rowHeight = height;
  if (plan.printRows !== undefined) sheet.showGridlines = false;
}

function merge(sheet: Excel.Worksheet, { merges }: SheetPlan): void {
  for (const area of merges) {
    const range = rangeOf(sheet, area);
    range.merge();
    range.format.wrapText = true;
  }
}

function setUpPage(sheet: Excel.Worksheet, { columnWidths, pageBreaks }: Sizes, rows: number): void {
  sheet.pageLayout.setPrintArea(rangeOf(sheet, { row: 0, column: 0, rows, columns: columnWidths.length }));
  // Left unset, the height would also be fitted to one page; a generous count never binds.
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: Math.min(32_767, Math.ceil(rows / 5)) };
  sheet.horizontalPageBreaks.removePageBreaks();
  for (const row of pageBreaks) sheet.horizontalPageBreaks.add(sheet.getCell(row, 0));
}
