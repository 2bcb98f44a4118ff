// Inputs that name a row or a column, on tables that do not start at A1.
import fc from "fast-check";
import { columnName } from "../../src/model/text/address";
import { describeLost, followLandmarks, landmarksByPosition } from "../../src/workbook/landmarks";
import { listWhatIfs, noteChangedCells } from "../../src/workbook/what-ifs";

const CELLS = [
  ["Subsystem", "Module", "Reliability", "Price", "Weight"],
  ["Fan", "F-1", 0.9, 10, 4],
  ["Fan", "F-2", 0.99, 25, 6],
  ["Duct", "D-1", 0.95, 15, 9],
];
const at = (origin, cells = CELLS) => ({ cells, origin });

/** The options as they are used on the second table, after they were set on the first. */
function follow(options, before, after) {
  return followLandmarks(options, followLandmarks(options, [], before).landmarks, after);
}

test("a pinned, limited or bounded column is followed when columns move, and reported when it has gone", () => {
  const options = { column: ["cost=F"], limit: { G: 20 }, each: ["G<=8"] };
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 1 }), fc.nat(4), (order, left) => {
      const cells = CELLS.map((row) => order.map((column) => row[column]));
      const { usable, lost } = follow(options, at("C5"), at(`${columnName(left)}2`, cells));
      const letterOf = (column) => (order.includes(column) ? columnName(left + order.indexOf(column)) : undefined);
      const [price, weight] = [3, 4].map(letterOf);
      expect(usable).toEqual({
        ...(price && { column: [`cost=${price}`] }),
        ...(weight && { limit: { [weight]: 20 }, each: [`${weight}<=8`] }),
      });
      expect(lost).toHaveLength([price, weight].filter((letter) => !letter).length);
    }),
  );
});

test("a limit on a header that looks like a letter stays with the header", () => {
  const cells = CELLS.map((row, index) => (index === 0 ? [...row.slice(0, 4), "D"] : row));
  expect(follow({ limit: { D: 20 } }, at("A1", cells), at("B1", cells)).usable).toEqual({ limit: { D: 20 } });
});

test("of two equal rows, the nearer one stays skipped", () => {
  const twice = [...CELLS, CELLS[1]];
  expect(follow({ skipRow: ["9"] }, at("A5", twice), at("A6", twice)).usable.skipRow).toEqual(["10"]);
});

test("a skipped row keeps its place when its remark changes, and a blank one only while it is blank", () => {
  const withRemark = (remark) => CELLS.map((row) => [...row, remark]);
  expect(follow({ skipRow: ["3"] }, at("A1", withRemark("quoted")), at("A2", withRemark("ordered"))).moves).toEqual(
    new Map([["3", "4"]]),
  );
  const withBlank = [CELLS[0], [], ...CELLS.slice(1)];
  expect(follow({ skipRow: ["2"] }, at("A1", withBlank), at("A1", withBlank)).lost).toEqual([]);
  expect(follow({ skipRow: ["2"] }, at("A1", withBlank), at("A1")).usable).toEqual({});
});

test("a lost row is described by what it held", () => {
  const after = at("A1", CELLS.toSpliced(2, 1));
  const { lost, moves } = follow({ skipRow: ["3", "2"] }, at("A1"), after);
  expect(describeLost(lost[0], after).message).toContain('row 3, when it held "Fan, F-2, 0.99, 25"');
  expect(moves.size).toBe(0);
});

test("places from a format that noted no cells move with the table, unless it has changed its size", () => {
  const options = { skipRow: ["7"], column: ["cost=F"] };
  const followTo = (table) => followLandmarks(options, landmarksByPosition(options, "C5:G8"), table).usable;
  expect(followTo(at("D7"))).toEqual({ skipRow: ["9"], column: ["cost=G"] });
  const wider = CELLS.map((row) => ["", ...row]);
  expect(followTo(at("C5", wider))).toEqual({ skipRow: ["7"] });
});

describe("what-ifs", () => {
  const withCell = (cells, row, column, value) => cells.with(row, cells[row].with(column, value));
  const listedAfter = (...readings) => {
    const tables = readings.map((cells) => ({ table: at("C5", cells) }));
    const changed = tables.reduce((known, table, step) => noteChangedCells(known, tables[step - 1], table), []);
    return listWhatIfs(changed, tables.at(-1)).map(({ cell, was, now }) => `${cell} ${was} ${now}`);
  };

  test("a cell keeps its first value, beside another of its row, until it is changed back", () => {
    const first = withCell(CELLS, 2, 3, 20);
    const second = withCell(withCell(first, 2, 3, 18), 2, 4, "");
    expect(listedAfter(CELLS, first, second)).toEqual(["F7 25 18", "G7 6 "]);
    expect(listedAfter(CELLS, first, second, withCell(second, 2, 3, 25))).toEqual(["G7 6 "]);
  });

  test("a cell of a row that is named by numbers outlasts a change of many", () => {
    const rowsAt = (price) => [CELLS[0], ...Array.from({ length: 60 }, (_, row) => [row, 1, 0.9, price, 4])];
    const steps = [rowsAt(10), withCell(rowsAt(10), 2, 2, 0.8), withCell(rowsAt(11), 2, 2, 0.8)];
    expect(listedAfter(...steps).slice(1)).toEqual(["E7 0.9 0.8"]);
  });
});
