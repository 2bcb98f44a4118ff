import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { openWorkbook } from "../../src/files/read-workbook";
import { toXlsx } from "../../src/files/write-xlsx";
import { openFile } from "../../src/workbook/file";
import { followLandmarks, landmarksByPosition } from "../../src/workbook/landmarks";
import { openRecord, recordEdits, recordRows, toRecord } from "../../src/workbook/record";
import { sealOfCells } from "../../src/workbook/seal";
import { listWhatIfs, noteChangedCells } from "../../src/workbook/what-ifs";
import { PUMP_SKID } from "../support/office";

const fixture = (name) => readFileSync(join(__dirname, "..", "fixtures", name), "utf8");
const EARLIER = openRecord([], fixture("stored-format-3.json")).stored;
const [SETUP] = EARLIER.setups;
const scenarioNamed = (name) => ({ ...SETUP.digest, name, system: "Skid", date: "1 May" });
const withScenarios = (...names) => ({ setups: [SETUP], runs: [], scenarios: names.map(scenarioNamed) });

function applied(cells, edits) {
  const changed = cells.map((row) => [...row]);
  for (const { row, column, texts } of edits) {
    while (changed.length <= row) changed.push([]);
    for (const [offset, text] of texts.entries()) changed[row][column + offset] = text;
  }
  return changed.map((row) => Array.from(row, (text) => text ?? ""));
}

describe("the record", () => {
  test("keeps any text through a file, also beyond the length of a cell", () => {
    const awkward = fc.constantFrom("_x000D_", "<r>A & B</r>", " =1+1 ", "\r\n", "é".repeat(20_000));
    fc.assert(
      fc.property(fc.oneof(awkward, fc.string({ unit: "binary" })), (name) => {
        const { sheetName, cells, names } = toRecord(withScenarios(name));
        const sheets = [
          { name: "Sheet1", cells: PUMP_SKID },
          { name: sheetName, cells, isHidden: true, keepsTypes: true },
        ];
        expect(openFile(openWorkbook(toXlsx(sheets, names.slice(0, 1)))).stored.scenarios[0].name).toBe(name);
      }),
      { numRuns: 20 },
    );
  });

  test("holds what is stored after any series of edits", () => {
    const names = fc.shuffledSubarray(["A", "B", "C", "D".repeat(40_000)]);
    fc.assert(
      fc.property(fc.array(names, { maxLength: 5 }), (series) => {
        let cells = [];
        for (const stored of series.map((one) => withScenarios(...one))) {
          cells = applied(cells, recordEdits(stored, cells));
          expect([openRecord(cells).stored, recordEdits(stored, cells)]).toEqual([stored, []]);
        }
      }),
      { numRuns: 30 },
    );
  });

  test("merges two co-authors' changes to different items, in either order", () => {
    const start = recordRows(withScenarios("A", "B", "C"));
    const forgetsA = recordEdits(withScenarios("B", "C"), start);
    const forgetsBAndSolves = recordEdits(
      { ...withScenarios("A", "C"), setups: [{ ...SETUP, options: { seed: 9 } }] },
      start,
    );
    for (const edits of [
      [...forgetsA, ...forgetsBAndSolves],
      [...forgetsBAndSolves, ...forgetsA],
    ]) {
      expect(openRecord(applied(start, edits)).stored).toMatchObject({
        setups: [{ options: { seed: 9 } }],
        scenarios: [{ name: "C" }],
      });
    }
  });

  test("keeps a design that is not rated", () => {
    const stored = {
      ...withScenarios(),
      scenarios: [{ ...scenarioNamed("A"), reliability: null, unreliability: null }],
    };
    expect(openRecord(recordRows(stored)).stored).toEqual(stored);
  });

  // This sample must open whole in every later release: never edit it.
  test("of format 4 opens with nothing lost", () => {
    const { cells } = JSON.parse(fixture("stored-format-4.json"));
    const { stored } = openRecord(cells);
    expect(stored.setups[0]).toMatchObject({ options: { skipRow: ["4"] }, changedCells: [{ was: "1850.5" }] });
    expect(stored.scenarios).toMatchObject([{ name: "Discount", whatIfs: [{ now: "1700" }] }]);
    expect(openRecord(recordRows(stored)).stored).toEqual(stored);
  });
});

describe("after rows are sorted, inserted and deleted", () => {
  const [HEADER, ...MODULES] = PUMP_SKID;
  const rearranged = fc
    .tuple(fc.shuffledSubarray([...MODULES, ["", "", "", ""]]), fc.nat(5))
    .map(([rows, top]) => ({ cells: [HEADER, ...rows], origin: `Sheet1!A${top + 1}`, top }));
  const before = { cells: PUMP_SKID, origin: "Sheet1!A1" };

  test("the same modules are skipped, and each that has gone is reported, however often the table is read", () => {
    fc.assert(
      fc.property(fc.subarray(MODULES, { minLength: 1 }), rearranged, (skipped, after) => {
        let kept = followLandmarks({ skipRow: skipped.map((row) => String(PUMP_SKID.indexOf(row) + 1)) }, [], before);
        const left = skipped.filter((row) => after.cells.includes(row));
        for (let reading = 0; reading < 3; reading++) {
          kept = followLandmarks(kept.options, kept.landmarks, after);
          const rows = (kept.usable.skipRow ?? []).map((place) => after.cells[Number(place) - 1 - after.top]);
          expect([rows, kept.lost.length]).toEqual([left, skipped.length - left.length]);
        }
      }),
    );
  });

  test("only a cell that was edited is a what-if", () => {
    fc.assert(
      fc.property(rearranged, fc.nat(), (after, pick) => {
        expect(noteChangedCells([], { table: before }, { table: after })).toEqual([]);
        const target = after.cells.filter((row) => MODULES.includes(row)).at(pick % after.cells.length);
        fc.pre(target !== undefined);
        const table = { ...after, cells: after.cells.map((row) => (row === target ? [...row.slice(0, 3), 7] : row)) };
        expect(listWhatIfs(noteChangedCells([], { table: before }, { table }), { table })).toMatchObject([
          { label: `${target[0]}, ${target[1]}: Cost`, was: String(target[3]), now: "7" },
        ]);
      }),
    );
  });
});

test("a skipped row whose figures have changed is put to the user if another row now has its names", () => {
  const [header, skipped] = PUMP_SKID;
  const { options, landmarks } = followLandmarks({ skipRow: ["2"] }, [], { cells: PUMP_SKID });
  const offerAt = (cost) => [...skipped.slice(0, 3), cost];
  const follow = (...rows) => followLandmarks(options, landmarks, { cells: [header, PUMP_SKID[2], ...rows] });
  expect(follow(offerAt(1)).usable.skipRow).toEqual(["3"]);
  expect(follow(offerAt(1), offerAt(2))).toMatchObject({ lost: [{ place: "2" }], landmarks });
});

test("a row from a format that noted no cells moves with its table, and is put to the user once that has grown", () => {
  const options = { skipRow: ["3"] };
  const landmarks = landmarksByPosition(options, `Sheet1!A1:D${PUMP_SKID.length}`);
  const follow = (cells) => followLandmarks(options, landmarks, { cells, origin: "Sheet1!A3" });
  expect(follow(PUMP_SKID).usable.skipRow).toEqual(["5"]);
  expect(follow([...PUMP_SKID, ["Fan", "F1", 0.9, 1]]).lost).toMatchObject([{ place: "3" }]);
});

test("a what-if in a range of costs is listed too", () => {
  const table = { cells: [[0.9, 0.99]], origin: "Sheet1!A1" };
  const withCosts = (...costs) => ({ table, costs: { cells: [costs], origin: "Prices!B2" } });
  const changed = noteChangedCells([], withCosts(10, 20), withCosts(10, 15));
  expect(listWhatIfs(changed, withCosts(10, 15))).toMatchObject([{ cell: "Prices!C2", was: "20", now: "15" }]);
});

test("a seal notices a changed or moved value, and not a formula's result or a program's last digits", () => {
  const seal = sealOfCells([["Cost", 0.1 + 0.2, 5]], [{ row: 0, column: 2 }]);
  expect(sealOfCells([["Cost", 0.3, "=SUM(B1)"], [null]])).toBe(seal);
  for (const cells of [[["Cost", 0.31]], [["cost", 0.3]], [[], ["Cost", 0.3]]])
    expect(sealOfCells(cells)).not.toBe(seal);
});

test("a seal notices a cent in a billion, a ninth nine, and the end of a long text", () => {
  const sentence = "Allowing spares cuts the chance of failure. ".repeat(20);
  for (const [was, now] of [
    [1e9 + 0.01, 1e9 + 0.02],
    [0.99999999, 0.999999999],
    [`${sentence}Buy 2.`, `${sentence}Buy 3.`],
  ])
    expect(sealOfCells([[now]])).not.toBe(sealOfCells([[was]]));
});

describe.each([
  ["words", (at) => [`Pump ${at}`, "Standard"]],
  ["numbers", (at) => [at, 4702]],
])("what-ifs in a table whose names are %s", (_, namesAt) => {
  const rowsWith = (count, costAt) => Array.from({ length: count }, (_, at) => [...namesAt(at), 0.9, costAt(at)]);
  const tableOf = (rows) => ({ table: { cells: [PUMP_SKID[0], ...rows], origin: "Sheet1!A1" } });
  /** What is listed after each of these readings in turn. */
  const listedAfter = (...readings) => {
    const tables = readings.map(tableOf);
    const changed = tables.reduce((known, table, at) => noteChangedCells(known, tables[at - 1], table), []);
    return listWhatIfs(changed, tables.at(-1));
  };

  test("twenty take about as many looks at the cells as one, also after a row is deleted", () => {
    const looksFor = (changes) => {
      let looks = 0;
      const counted = (row) => new Proxy(row, { get: (cells, key) => (looks++, cells[key]) });
      const rowsAfter = (cheaper) => rowsWith(2000, (at) => (at > 0 && at <= cheaper ? 5.5 : 10.5)).map(counted);
      expect(listedAfter(rowsAfter(0), rowsAfter(changes), rowsAfter(changes).slice(1))).toHaveLength(changes);
      return looks;
    };
    expect(looksFor(20)).toBeLessThan(2 * looksFor(1));
  });

  test("two rows that swap their figures are listed by those figures, under their names", () => {
    const rowsOf = (...figures) => figures.map((pair, at) => [namesAt(0)[0], namesAt(at + 1)[0], ...pair]);
    const listed = listedAfter(rowsOf([0.9, 10], [0.99, 20]), rowsOf([0.99, 20], [0.9, 10]));
    expect(listed.map(({ cell }) => cell.slice(-2))).toEqual(["C2", "D2", "C3", "D3"]);
    expect(listed[1].label).toBe(`${namesAt(0)[0]}, ${namesAt(1)[0]}: Cost`);
  });

  test("a change of many cells is said, and keeps the earlier ones", () => {
    const rowsAt = (cost, first) =>
      rowsWith(60, () => cost).map((row, at) => (at ? row : [...row.slice(0, 2), first, cost]));
    const steps = [rowsAt(10, 0.9), rowsAt(10, 0.8), rowsAt(11, 0.8), rowsAt(11, 0.8)];
    expect(listedAfter(...steps)).toMatchObject([
      { label: "Over 50 cells at once" },
      { cell: "Sheet1!C2", was: "0.9" },
    ]);
  });

  test("many further rows are no change", () => {
    expect(
      listedAfter(
        rowsWith(3, () => 10),
        rowsWith(90, () => 10),
      ),
    ).toEqual([]);
  });
});
