// What must hold in the user's Excel. The checks run in this order, and each throws what it found instead.
import { isSolved } from "../../model/design/result";
import { joinAddress } from "../../model/text/address";
import type { Cells } from "../../table/grid";
import { shownText } from "../../table/grid/value";
import { addressOf, areaIn } from "../../workbook";
import { BEST, REHEARSAL_TABLE, type Rehearsal } from "./rehearsal";

export interface Check {
  /** What is true if it passes. */
  readonly claim: string;
  readonly run: (rehearsal: Rehearsal) => Promise<void>;
}

export const CHECKS: readonly Check[] = [
  { claim: "the pane finds and proves the known answer", run: checkAnswer },
  { claim: "the result sheet has that answer, and its own formulas agree", run: checkResultSheet },
  { claim: "labels such as 007 and =1+1 stay text", run: checkLabels },
  { claim: "the result sheet has its styles, its page setup and its charts", run: checkCharts },
  { claim: "solving again updates the same sheet", run: checkUpdate },
  { claim: "the formula is known by its name, and spills the known answer", run: checkFormula },
  { claim: "a blank cell is not taken for 0", run: checkBlank },
  { claim: "the workbook keeps the inputs, and follows them when a row is inserted", run: checkRecord },
];

// Where things stand on the rehearsal's sheet, until the last check inserts a row.
const TABLE = "A3:D9";
const BUDGET = "B1";
const COST_OF_BEST_PUMP = "D4";
/** Both are beside the table, and far enough apart for their spills. */
const FIRST_SPILL = "H1:M40";
const SECOND_SPILL = "Z1:AE40";

const TOLERANCE = 1e-9;

function expectNumber(found: unknown, due: number, where: string): void {
  if (typeof found === "number" && Math.abs(found - due) <= TOLERANCE) return;
  throw new Error(`${where} is ${shownText(found) || "blank"}, where ${Number(due.toPrecision(10))} is due.`);
}

function expectModulesIn(cells: Cells, where: string): void {
  const lacking = BEST.modules.filter((name) => !cells.some((row) => row.includes(name)));
  if (lacking.length > 0) throw new Error(`${where} lacks ${lacking.join(" and ")}.`);
}

async function checkAnswer(rehearsal: Rehearsal): Promise<void> {
  await rehearsal.solve();
  const result = rehearsal.controller.store.get().study?.result;
  if (!result || !isSolved(result)) throw new Error("It found no design.");
  expectNumber(result.reliability, BEST.reliability, "The reliability");
  expectNumber(result.cost, BEST.cost, "The cost");
  if (result.status !== "optimal") throw new Error("The answer is not proven.");
}

async function checkResultSheet(rehearsal: Rehearsal): Promise<void> {
  const [reliabilities, costs] = await rehearsal.read(rehearsal.resultSheet.name, "B6:C7");
  expectNumber(reliabilities[0], BEST.reliability, "B6");
  expectNumber(reliabilities[1], BEST.reliability, "C6");
  expectNumber(costs[0], BEST.cost, "B7");
  expectNumber(costs[1], BEST.cost, "C7");
}

async function checkLabels(rehearsal: Rehearsal): Promise<void> {
  expectModulesIn(await rehearsal.read(rehearsal.sheetName, TABLE), "The table");
  expectModulesIn(await rehearsal.read(rehearsal.resultSheet.name, "A1:H100"), "The result sheet");
}

async function checkCharts(rehearsal: Rehearsal): Promise<void> {
  const { name, missing } = rehearsal.resultSheet;
  if (missing.length > 0) throw new Error(`Excel refused ${missing.join(", ")}.`);
  const found = await rehearsal.probe.chartsOn(name);
  for (const { title, series } of rehearsal.lastPlan?.charts ?? []) {
    const seriesFound = found.get(title)?.join(", ");
    const seriesDue = series.map((one) => one.name).join(", ");
    if (seriesFound === undefined) throw new Error(`There is no chart “${title}”.`);
    if (seriesFound !== seriesDue) throw new Error(`“${title}” plots ${seriesFound}, where ${seriesDue} is due.`);
  }
}

async function checkUpdate(rehearsal: Rehearsal): Promise<void> {
  const earlier = rehearsal.resultSheet;
  await rehearsal.solve();
  const { id, outcome } = rehearsal.resultSheet;
  if (id !== earlier.id) throw new Error(`The result went to a new sheet. The reason given is “${outcome}”.`);
}

async function spillOfFormula(rehearsal: Rehearsal, area: string): Promise<Cells> {
  const name = `${await rehearsal.probe.functionPrefix()}AS2SWAP`;
  const spill = await rehearsal.probe.calculate(joinAddress(rehearsal.sheetName, area), `=${name}(${TABLE},${BUDGET})`);
  if (spill[0][0] === "#NAME?") {
    throw new Error(`Excel does not know =${name}. If that lasts, publish the site with --namespace.`);
  }
  return spill;
}

async function checkFormula(rehearsal: Rehearsal): Promise<void> {
  const spill = await spillOfFormula(rehearsal, FIRST_SPILL);
  const [[label, reliability], [, cost]] = spill;
  if (shownText(label).startsWith("#")) throw new Error(`It shows ${shownText(label)}.`);
  expectNumber(reliability, BEST.reliability, "Its reliability");
  expectNumber(cost, BEST.cost, "Its cost");
  expectModulesIn(spill, "Its design");
}

/** Some versions hand a blank to a formula as 0, which would make the module free. The formula must then warn of it. */
async function checkBlank(rehearsal: Rehearsal): Promise<void> {
  const cell = joinAddress(rehearsal.sheetName, COST_OF_BEST_PUMP);
  await rehearsal.workbook.writeCells(cell, [[""]]);
  try {
    const spill = await spillOfFormula(rehearsal, SECOND_SPILL);
    const texts = spill.flat().map(shownText);
    const isNoticed = texts[0] === "#VALUE!" || texts.some((text) => text.includes(COST_OF_BEST_PUMP));
    if (!isNoticed) throw new Error(`The formula says nothing of ${COST_OF_BEST_PUMP}.`);
  } finally {
    await rehearsal.workbook.writeCells(cell, [[REHEARSAL_TABLE.rows[1][3]]]);
  }
}

async function checkRecord(rehearsal: Rehearsal): Promise<void> {
  const { storageNotice } = rehearsal.controller.store.get();
  if (storageNotice !== undefined) throw new Error(storageNotice);
  const { sheetName } = rehearsal;
  const area = areaIn(rehearsal.table);
  const due = area && addressOf({ sheetName, area: { ...area, row: area.row + 1 } });
  await rehearsal.probe.insertTopRow(sheetName);

  const { opened, places, sheets } = await rehearsal.workbook.contents([], "record and results");
  if (opened.state === "unusable") throw new Error(opened.message);
  const setup = opened.stored.setups.find(({ id }) => id === rehearsal.setupId);
  if (!setup) throw new Error("They are not in its record.");
  const place = places.get(setup.bindings.table ?? "") ?? "no cells";
  if (place !== due) throw new Error(`The table's name points at ${place}, where ${due} is due.`);
  expectNumber(setup.digest?.reliability, BEST.reliability, "The stored reliability");
  const isSealBroken = sheets.some((sheet) => sheet.id === setup.sheet?.id && sheet.isSealBroken);
  if (isSealBroken) throw new Error("The result sheet counts as edited, although nobody has touched it.");
}
