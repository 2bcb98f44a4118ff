// The workbook interface, through Excel's API.
//
//   regions.ts        finds the cells behind an address, a name or the selection
//   read.ts           reads them, with cell-values.ts; surroundings.ts reads what lies around them
//   record.ts         saves what the workbook keeps, and record-reader.ts reads it; contents.ts adds the results' state
//   write.ts          writes a sheet: values.ts fills it, and decorate.ts adds styles, charts.ts and shapes.ts
//   seal.ts           tells whether such a sheet has been edited
//   live-formula.ts   takes the inputs of a selected formula
//   probe.ts          serves "Check this installation"
import type { Workbook } from "../workbook";
import { loadPart } from "../worker/load-failure";
import { inExcel, PATIENTLY } from "./batch";
import { readContents } from "./contents";
import { decimalMark, workbookName } from "./locale";
import { readReferences } from "./read";
import { saveRecord } from "./record";
import { RecordReader } from "./record-reader";
import { select, selectedCells, selectedTable } from "./regions";
import { DiagramFinder } from "./surroundings";

export function excelWorkbook(): Workbook {
  const diagramFinder = new DiagramFinder();
  const reader = new RecordReader();
  let isOpening = true;
  return {
    isInExcel: true,
    name: workbookName,
    decimalMark,
    selection: (wanted) => (wanted === "table" ? selectedTable() : selectedCells()),
    select,
    read: readReferences,
    diagramSheets: () => inExcel((context) => diagramFinder.find(context)),
    contents(bindings, extent) {
      // A pane that opens while a cell is being edited waits. Later, the user is told.
      const options = isOpening ? PATIENTLY : {};
      isOpening = false;
      return inExcel((context) => readContents(context, reader, bindings, extent), options);
    },
    save: (change) => inExcel((context) => saveRecord(context, reader, change), PATIENTLY),

    // These load on first use, so that the pane opens sooner.
    async selectedFormula() {
      const { readLiveFormula } = await loadPart(() => import(/* webpackChunkName: "sheets" */ "./live-formula"));
      return readLiveFormula();
    },
    async write(plan, earlier, record) {
      const { writeSheet } = await loadPart(() => import(/* webpackChunkName: "sheets" */ "./write"));
      return writeSheet(reader, plan, earlier, record);
    },
    async writeCells(address, rows) {
      const { writeCells } = await loadPart(() => import(/* webpackChunkName: "sheets" */ "./values"));
      return writeCells(address, rows);
    },
    async probe() {
      const { excelProbe } = await loadPart(() => import(/* webpackChunkName: "installation" */ "./probe"));
      return excelProbe;
    },
  };
}
