import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import coreEnglish from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingEnglish from "@univerjs/preset-sheets-drawing/locales/en-US";
import {
  createUniver,
  type FUniver,
  type ILanguagePack,
  type IRange,
  LocaleType,
  mergeLocales,
} from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-drawing/lib/index.css";
import type { FunctionMetadata } from "../function-calls";
import { Host } from "../host";
import type { ChartData } from "../workbook-state";
import { chartPicture } from "./chart-picture";
import { registerFunctions } from "./formulas";
import { UniverBook, type UniverSheet } from "./univer-book";

const SHIFTS: Readonly<Record<string, readonly ["row" | "column", 1 | -1]>> = {
  "sheet.mutation.insert-row": ["row", 1],
  "sheet.mutation.remove-rows": ["row", -1],
  "sheet.mutation.insert-col": ["column", 1],
  "sheet.mutation.remove-col": ["column", -1],
};

async function loadExample(sheet: UniverSheet): Promise<void> {
  const lines = (await (await fetch("/examples/example-3.csv")).text()).trim().split(/\r?\n/);
  const cells = lines.map((line, row) =>
    line.split(",").map((field) => ({ value: row === 0 ? field : Number(field) })),
  );
  const header = { row: 0, column: 0, rows: 1, columns: 4 };
  sheet.write({ ...header, rows: cells.length }, cells);
  sheet.style(header, { bold: true, color: "#FFFFFF", fill: "#0F548C", horizontal: "Right" });
  sheet.write({ row: 0, column: 5, rows: 1, columns: 2 }, [[{ value: "Budget" }, { value: 1000 }]]);
  sheet.style({ row: 0, column: 5, rows: 1, columns: 2 }, { bold: true, fill: "#EBF3FC" });
  sheet.write({ row: 1, column: 5, rows: 1, columns: 1 }, [
    [{ value: "Example 3 of Sopa and Angkawisittpan (2019), model-reconstructed." }],
  ]);
  sheet.style({ row: 1, column: 5, rows: 1, columns: 1 }, { color: "#616161", size: 9 });
  for (const column of [2, 5, 6]) sheet.style({ ...header, column }, { columnWidth: 95 });
}

async function drawChart(chart: ChartData, sheet: UniverSheet): Promise<void> {
  if (!chart.place) return;
  const { row, column, rows, columns } = chart.place;
  const { facade } = sheet;
  const sum = (count: number, size: (offset: number) => number): number =>
    Array.from({ length: count }, (_, offset) => size(offset)).reduce((a, b) => a + b);
  const [width, height] = [
    sum(columns, (offset) => facade.getColumnWidth(column + offset)) - 6,
    sum(rows, (offset) => facade.getRowHeight(row + offset)),
  ];
  const source = `data:image/svg+xml,${encodeURIComponent(chartPicture(chart, sheet, width, height))}`;
  const picture = facade
    .newOverGridImage()
    .setSource(source)
    .setRow(row)
    .setColumn(column)
    .setWidth(width)
    .setHeight(height);
  facade.insertImages([await picture.buildAsync()]);
}

function connect(univer: FUniver, host: Host<UniverBook>): void {
  const drawn = new Set<ChartData>();
  host.onBatch = () => {
    for (const chart of host.state.charts.filter((one) => !drawn.has(one))) {
      drawn.add(chart);
      void drawChart(chart, host.state.sheetOf(chart) as UniverSheet);
    }
  };
  univer.addEvent(univer.Event.CommandExecuted, ({ id, params }) => {
    if (id === "sheet.operation.set-selections" || id === "sheet.mutation.set-range-values")
      host.notifySelectionChanged();
    if (!(id in SHIFTS)) return;
    const [axis, sign] = SHIFTS[id];
    const { subUnitId, range } = params as { subUnitId: string; range: IRange };
    const [first, last] = axis === "row" ? [range.startRow, range.endRow] : [range.startColumn, range.endColumn];
    host.state.shift(subUnitId, axis, first, sign * (last - first + 1));
  });
}

async function start(): Promise<void> {
  document.getElementById("loading")?.remove();
  const { univerAPI: univer } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreEnglish as ILanguagePack, drawingEnglish) },
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsDrawingPreset(),
    ],
  });
  const book = new UniverBook(
    univer.createWorkbook({
      name: "Demo",
      sheets: { parts: { id: "parts", name: "Parts", rowCount: 1000, columnCount: 26 } },
    }),
  );
  const host = new Host(book);
  Object.assign(window, { sandboxHost: host, univer });
  const { functions } = (await (await fetch("/addin/functions.json")).json()) as { functions: FunctionMetadata[] };
  await loadExample(book.active());
  registerFunctions(univer, host.functions, functions);
  connect(univer, host);
  (document.getElementById("pane") as HTMLIFrameElement).src = "/addin/taskpane.html";
}

void start();
