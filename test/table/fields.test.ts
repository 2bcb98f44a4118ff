import fc from "fast-check";
import { summariseTable } from "../../src/analysis/table-summary";
import { previewOf } from "../../src/analysis/preview";
import { InputError, readCatalog, solve } from "../../src/index";
import { scopeOf } from "../../src/model/scope";
import { isSameFingerprint } from "../../src/model/scope/fingerprint";
import { FIELDS, ROLES } from "../../src/table/fields";
import { releasedHashOf } from "../../src/table/fields/fingerprint";
import { readSource } from "../../src/table/read";
import { tidyRowsOf } from "../../src/table/tidy";
import { pinsOf } from "../../src/table/words/choices";
import { OFFERED_ROLES } from "../../src/table/words/roles";
import { parseHeader } from "../../src/table/words/header";
import { problemsIn } from "../support/tables";

const tableOf = (columns) => {
  const all = { Subsystem: ["Pump", "Pump", "Valve", "Valve"], Module: ["P1", "P2", "V1", "V2"], ...columns };
  return [Object.keys(all), ...all.Module.map((_, row) => Object.values(all).map((cells) => cells[row]))];
};
const withCell = (table, row, column, value) =>
  table.map((cells, r) => cells.map((cell, c) => (r === row && c === column ? value : cell)));

const COST = { Cost: [1200, 1850, 240, 415] };
const MTBF = { "MTBF (h)": [4000, 11000, 7000, 25000] };
const MTTR = { "MTTR (h)": [24, 36, 8, 6] };
const REPAIR_COST = { "Repair cost": [300, 350, 60, 90] };
const LEAD_TIME = { "Lead time (weeks)": [2, 8, 1, 3] };

/** Between them they hold every field that leaves a value. */
const TABLES = {
  repaired: tableOf({ ...MTBF, ...COST, ...MTTR, ...REPAIR_COST, ...LEAD_TIME, Quantity: [1, 2, 3, 1] }),
  owned: tableOf({ ...MTBF, ...COST, ...REPAIR_COST, "Energy cost per year": [500, 420, 10, 12] }),
  instant: tableOf({ ...MTBF, ...COST, ...REPAIR_COST, "MTTR (h)": [0, 0, 0, 0] }),
  sized: tableOf({
    "Failure rate (per million hours)": [250, 90, 140, 40],
    ...COST,
    ...MTTR,
    "Capacity (kW)": [50, 100, 60, 120],
    "Demand (kW)": [100, "", 120, ""],
    Quantity: [1, 1, 2, 1],
    Installed: [1, "", "", 1],
    "Max units": [3, "", 3, ""],
  }),
  arranged: tableOf({
    ...MTBF,
    ...COST,
    "Max units": [3, "", 3, ""],
    "Required units": [2, "", 1, ""],
    Redundancy: ["cold standby", "", "active", ""],
    "Switch reliability": [0.95, "", "", ""],
    "Common cause": ["", "", 0.05, ""],
    Use: ["", "", "", "exclude"],
    Requires: ["V1", "", "", ""],
    "Incompatible with": ["", "V2", "", ""],
  }),
  worn: tableOf({
    "Weibull scale (h)": [9000, 14000, 12000, 30000],
    "Weibull shape": [2, 1.5, 3, 1.2],
    "Weibull location (h)": [100, 2000, 50, 1500],
    ...COST,
    ...MTTR,
  }),
  counted: tableOf({ Failures: [3, 0, 7, 1], "Operating hours": [28000, 32000, 61000, 90000], ...COST, ...MTTR }),
  tested: tableOf({ Failures: [3, 0, 7, 1], Tests: [50, 60, 200, 120], ...COST, "Weight (kg)": [40, 52, 3, 4] }),
  chances: tableOf({ Reliability: [0.9, 0.97, "", ""], "Failure probability": ["", "", 0.05, 0.01], ...COST }),
  vendors: tableOf({ Availability: [0.99, 0.999, 0.995, 0.9999], ...COST, Quantity: [1, 2, 1, 1] }),
};

const QUESTIONS = {
  budget: { budget: 5000, missionTime: 1000 },
  limited: { budget: 5000, missionTime: 1000, limit: { Weight: 55 } },
  target: { target: 0.7, missionTime: 1000, maxUnits: 2 },
  "failure cost": { failureCost: 20000, missionTime: 1000 },
  "stock for a mission": { budget: 7000, missionTime: 1000, maxStock: 2 },
  availability: { budget: 5000, measure: "availability" },
  "stock under repair": { budget: 8000, measure: "availability", maxStock: 2 },
  "life-cycle cost": { downtimeCost: 100, life: 87600 },
  ownership: { life: 87600 },
};

/** All that the answer states, or undefined where the table is refused. */
function answerTo(cells, options) {
  try {
    const result = solve(readCatalog(cells, options), { ...options, method: "exact" });
    const stated = { ...result, stats: undefined, warnings: undefined };
    return JSON.stringify(stated, (_, value) => (typeof value === "number" ? Number(value.toPrecision(10)) : value));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const read = (cells, options = {}) => readSource({ table: { cells } }, options);
const fingerprint = (cells, options) => summariseTable(read(cells, options), options).catalog?.fingerprint;

const SOLVED = Object.entries(TABLES).flatMap(([name, table]) =>
  Object.entries(QUESTIONS).flatMap(([question, options]) => {
    const answer = answerTo(table, options);
    return answer ? [{ name, question, table, options, answer }] : [];
  }),
);

describe("the declarations", () => {
  const context = { money: { currency: undefined, multiple: 1 } };
  const written = ROLES.filter((role) => "header" in FIELDS[role]);

  test.each(written)("the tidy header of %s is read as that field", (role) => {
    const { header } = FIELDS[role];
    const text = typeof header === "string" ? header : header(context);
    const [, , , , column] = read(tableOf({ ...MTBF, ...COST, [text]: [1, 1, 1, 1] })).columns;
    // A running cost is known by its unit, and not by its words.
    expect(parseHeader(text).role === role || column.role === role).toBe(true);
  });

  test.each(OFFERED_ROLES)("the pane's choice %s gives a column that role", (choice) => {
    const [{ role }] = pinsOf({ column: [`${choice}=F`] }).columns;
    expect(choice.toLowerCase().replace(/ \(.*/, "")).toBe(role);
  });

  test("the tables here hold every field that leaves a value, and every question is asked", () => {
    const held = new Set(Object.values(TABLES).flatMap((table) => read(table).columns.map(({ role }) => role)));
    expect(written.filter((role) => !held.has(role))).toEqual([]);
    expect(new Set(SOLVED.map(({ question }) => question)).size).toBe(Object.keys(QUESTIONS).length);
    expect(new Set(SOLVED.map(({ name }) => name)).size).toBe(Object.keys(TABLES).length);
  });
});

describe("the fingerprint", () => {
  const OTHER_TEXTS = ["", "lock", "exclude", "active", "cold standby", "V1", "V2", "Pump", "Other"];
  const edited = (cell, factor, text) => {
    if (typeof cell !== "number") return factor > 1 ? text : Math.round(4 * factor);
    return Number.isInteger(cell) ? Math.round(cell * factor) + 1 : cell ** factor;
  };

  function expectOutOfDate({ table, options, answer }, row, column, value) {
    const other = withCell(table, row, column, value);
    if (!isSameFingerprint(fingerprint(table, options), fingerprint(other, options))) return;
    const now = answerTo(other, options);
    // A table that is now refused shows its problem in place of the result.
    expect({ edit: [table[0][column], row, value], answer: now ?? answer }).toMatchObject({ answer });
  }

  test.each(SOLVED)("changes with any cell that changes the answer: $name, $question", (solved) => {
    const [header, ...rows] = solved.table;
    expect.hasAssertions();
    expect(fingerprint(solved.table, solved.options)).toBeDefined();
    header.forEach((_, column) =>
      rows.forEach((cells, row) => expectOutOfDate(solved, row + 1, column, edited(cells[column], 2, "Other"))),
    );
  });

  test("changes with a random edit of any one cell that changes the answer", () => {
    const factors = fc.double({ min: 0.1, max: 5, noNaN: true });
    fc.assert(
      fc.property(
        fc.constantFrom(...SOLVED),
        fc.nat(),
        fc.nat(),
        factors,
        fc.constantFrom(...OTHER_TEXTS),
        (solved, r, c, factor, text) => {
          const row = 1 + (r % 4);
          const column = c % solved.table[0].length;
          expectOutOfDate(solved, row, column, edited(solved.table[row][column], factor, text));
        },
      ),
    );
  });

  test("changes with the currency, and with a running cost", () => {
    const { owned } = TABLES;
    const before = fingerprint(owned, QUESTIONS.ownership);
    expect(fingerprint(withCell(owned, 0, 3, "Cost ($)"), QUESTIONS.ownership)).not.toBe(before);
    expect(fingerprint(withCell(owned, 1, 5, 501), QUESTIONS.ownership)).not.toBe(before);
  });

  test("keeps the first part that stored workbooks hold", () => {
    const [released] = fingerprint(TABLES.arranged, QUESTIONS.budget).split("-");
    expect(released).toBe("dd76c99ac7f98fdd");
  });

  test("stays the same where the table moves, or a column changes that the question does not use", () => {
    const { repaired } = TABLES;
    const before = fingerprint(repaired, QUESTIONS.budget);
    expect(fingerprint([[], ...repaired.map((cells) => ["", ...cells])], QUESTIONS.budget)).toBe(before);
    for (const column of [4, 5, 6])
      expect(fingerprint(withCell(repaired, 1, column, 5), QUESTIONS.budget)).toBe(before);
  });

  test("vouches for one that an earlier release stored, unless that was blind", () => {
    const isStoredCurrent = (table, options) => {
      const stored = releasedHashOf(scopeOf(readCatalog(table, options), options));
      return isSameFingerprint(stored, fingerprint(table, options));
    };
    expect(isStoredCurrent(TABLES.repaired, QUESTIONS["life-cycle cost"])).toBe(true);
    expect(isStoredCurrent(TABLES.owned, QUESTIONS.budget)).toBe(true);
    expect(isStoredCurrent(TABLES.owned, QUESTIONS.ownership)).toBe(false);
    expect(isStoredCurrent(TABLES.instant, QUESTIONS["life-cycle cost"])).toBe(false);
    expect(isStoredCurrent(TABLES.sized, QUESTIONS.budget)).toBe(false);
  });
});

test.each(SOLVED)("the tidy copy gives the same answer: $name, $question", ({ table, options, answer }) => {
  const withoutCells = (json) => json?.replace(/"cell":"[^"]*"/g, "");
  expect(withoutCells(answerTo(tidyRowsOf(read(table, options), options), options))).toBe(withoutCells(answer));
});

describe("a bound means the same in the tidy copy", () => {
  const tidyUnder = (table, options) => tidyRowsOf(read(table, options), options);
  const partsOf = (cells, options) => JSON.parse(answerTo(cells, options)).design.map(({ module }) => module);

  test.each([
    ["MTTR (min)", [30, 300, 45, 240], "MTTR<=60"],
    ["Repair time (days)", [1, 3, 1, 4], "Repair time<=2"],
    ["Lead time (weeks)", [2, 8, 1, 9], "Lead time<=3"],
    ["Availability (%)", [99, 99.9, 99.1, 99.95], "Availability<=99.5"],
    ["Capacity (kW)", [50, 100, 60, 120], "Capacity<=70"],
    ["Repair cost", [50, 100, 60, 120], "Repair cost<=70"],
  ])("on %s", (header, cells, bound) => {
    const table = tableOf({ ...MTBF, ...COST, [header]: cells, Quantity: [2, 1, 1, 1] });
    const options = { ...QUESTIONS.budget, each: [bound] };
    expect([partsOf(table, QUESTIONS.budget).at(-1), partsOf(table, options)]).toEqual(["V2", ["P1", "V1"]]);
    expect(partsOf(tidyUnder(table, options), options)).toEqual(["P1", "V1"]);
  });

  test("or no copy is written, where only the cells tell the unit", () => {
    const table = tableOf({ ...MTBF, ...COST, MTTR: ["30 min", "300 min", "45 min", "240 min"] });
    expect(() => tidyUnder(table, { each: ["MTTR<=60"] })).toThrow(/E1.*"MTTR" as "MTTR \(h\)"/);
    expect(tidyUnder(table, {})[1].at(-1)).toBe(0.5);
  });

  test("a column that can take no bound, since its units are mixed, is converted as usual", () => {
    const table = tableOf({ ...MTBF, ...COST, "Repair time (days)": [1, "6 h", 2, 3] });
    expect(tidyUnder(table, { each: ["Repair time<=2"] }).map((row) => row[4])).toEqual(["MTTR (h)", 24, 6, 48, 72]);
  });

  test("and a bound on another column converts nothing differently", () => {
    const table = tableOf({ ...MTBF, ...COST, "MTTR (min)": [30, 300, 45, 240], "Flow (l/h)": [1, 2, 3, 4] });
    expect(tidyUnder(table, { each: ["h<=2"] })).toEqual(tidyUnder(table, {}));
  });
});

describe("a module that is listed twice", () => {
  const repeated = (table) => [...table, table[1]];

  test.each(Object.keys(TABLES))("counts once if it is the same in every field: %s", (name) => {
    const { catalog } = read(repeated(TABLES[name]));
    expect(catalog.subsystems[0].modules).toHaveLength(2);
    expect(catalog.warnings.map(({ message }) => message).join()).toMatch(/"P1" is also in B2 with the same values/);
  });

  test.each([
    ["Installed", ["yes", "", "", ""], ""],
    ["MTTR (h)", ["4:30", "5:00", "1:00", "2:00"], "6:00"],
    ["Capacity", ["50%", "100%", "100%", "100%"], "100%"],
    ["Weight", [4, 5, 6, 7], 9],
    ["Use", ["lock", "", "", ""], ""],
  ])("is refused if it differs only in %s", (header, cells, other) => {
    const table = withCell(repeated(tableOf({ ...MTBF, ...COST, [header]: cells })), 5, 4, other);
    const problems = problemsIn(table, { missionTime: 1000, column: ["module=B"] });
    expect(problems).toMatchObject([{ cell: "B6", message: expect.stringMatching(/also in B2 with other values/) }]);
  });
});

test.each([
  ["repaired", "MTBF 11,000 h, cost 1,850, 2 in series, MTTR 36 h, 350 a repair, lead time 8 weeks"],
  ["counted", "0 failures, 32,000 operating hours, cost 1,850, MTTR 36 h"],
  ["worn", "Weibull scale 14,000 h, shape 1.5, location 2,000 h, cost 1,850, MTTR 36 h"],
  ["vendors", "cost 1,850, 2 in series, availability 0.999"],
])("the preview gives one part's figures as the table has them: %s", (name, figures) => {
  const table = read(TABLES[name]);
  expect(previewOf(table, summariseTable(table, {}), {}).listing[0].modules[1].figures).toBe(figures);
});
