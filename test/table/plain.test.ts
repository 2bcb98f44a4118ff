import fc from "fast-check";
import { summariseTable } from "../../src/analysis/table-summary";
import { parseOptions } from "../../src/model/options";
import { chooseColumn, COLUMN_CHOICES } from "../../src/table/confirm/column-choices";
import { readSource } from "../../src/table/read";
import { csv } from "../support/run";

function look(cells, given = {}) {
  const options = parseOptions({ missionTime: 1000, ...given });
  const read = readSource({ table: { cells: typeof cells === "string" ? csv(cells) : cells } }, options);
  return { ...summariseTable(read, options), read };
}

const TABLE = "Subsystem,Module,Reliability,Cost\nFan,F-1,0.92,20\nFan,F-2,0.98,45\nDuct,D-1,0.95,10";
const withColumn = (...cells) =>
  TABLE.split("\n")
    .map((row, at) => `${row},${cells[at]}`)
    .join("\n");
const WEIGHED = withColumn("Weight", 4, 6, 9);

test.each([
  ["four columns", TABLE],
  ["a title, a blank row and a note", `Air plant\n\n${TABLE.replace("Duct", "\nDuct")}\n\nNote: prices of May.`],
  ["subsystems that are written once", TABLE.replace("Fan,F-2", ",F-2")],
  ["an unused column of text", withColumn("Vendor", "Sud", "Nord", "Sud")],
  ["the manual's running cost", withColumn("Energy cost per year ($)", 4, 6, 9)],
  ["no prices", "Subsystem,MTBF (h)\nFan,9000\nDuct,7000"],
])("a table with %s is plain", (_, table) => {
  expect(look(table)).toMatchObject({ isPlain: true, whyNotPlain: [] });
});

test.each([
  [WEIGHED, /numbers in "Weight"/],
  [withColumn("", 4, 6, 9), /numbers in column E/],
  [TABLE.replace("Cost", "Landed cost"), /"Landed cost".*not its usual header/],
  [withColumn("Upkeep cost per year", 4, 6, 9), /"Upkeep cost per year"/],
  [TABLE.replace("Subsystem", "Duty point"), /"Duty point".*not its usual header/],
  [TABLE.replace(/.*\n/, ""), /no header/],
  [`${TABLE}\nTotal,,,75`, /A5 is skipped as a total/],
  [TABLE.replace("Fan,F-2", "↓,F-2"), /assumed/],
  ["System,Duty point,Reliability,Cost\nSkid,Feed,0.9,5\nSkid,Drain,0.95,8", /assumed/],
  ["System,Duty point,Reliability,Cost\nSkid,Feed,0.9,5\nSkid,Feed,0.99,9\nSkid,Drain,0.95,8", /assumed/],
  ["Subsystem,Fan,Duct\nReliability,0.92,0.95\nCost,20,10", /across the top/],
  ["Subsystem,R1,C1,R2,C2\nFan,0.92,20,0.98,45", /a row per subsystem/],
  ["Part,Reliability,Cost\nFan,0.92,20\nPump,0.95,10", /No column names the subsystems/],
  ["Component,Failure mode,FIT,Cost\nFan,stalls,9,20\nFan,rattles,4,20", /failure modes/],
])("%j needs the user's word", (table, reason) => {
  expect(look(table)).toMatchObject({
    isPlain: false,
    whyNotPlain: expect.arrayContaining([expect.stringMatching(reason)]),
  });
});

test.each(["subsystem=A+E", "module=B+E"])("names in two columns, as with %s, need the user's word", (column) => {
  const { whyNotPlain } = look(withColumn("Stage", "In", "In", "Out"), { column: [column] });
  expect(whyNotPlain).toContainEqual(expect.stringMatching(/^Several columns name/));
});

test("a confirmation does not outlive a change to the diagram", () => {
  const structureWith = (needs) => {
    const diagram = { cells: csv(`Group,Needs,Members\nAir,${needs},"Fan, Duct"`) };
    return summariseTable(readSource({ table: { cells: csv(WEIGHED) }, diagram }, {}), {}).structure;
  };
  expect(structureWith("any")).not.toBe(structureWith("all"));
});

test("numbers under a limit are read", () => {
  expect(look(WEIGHED, { limit: { Weight: 20 } }).isPlain).toBe(true);
});

test("a confirmation outlives new figures and modules, but not a new column, subsystem or role", () => {
  const { structure } = look(WEIGHED);
  expect(look(`${WEIGHED.replace("0.98", "0.97")}\nDuct,D-2,0.99,30,2`).structure).toBe(structure);
  const changed = [
    look(WEIGHED.replace("Weight", "Width")),
    look(`${WEIGHED}\nValve,V-1,0.9,3,2`),
    look(WEIGHED, { column: ["cost=E"] }),
  ];
  for (const other of changed) expect(other.structure).not.toBe(structure);
});

test("every column is listed with what it is taken for, and can be changed in place", () => {
  const { columnUses } = look(WEIGHED);
  expect(columnUses.map(({ takenFor }) => takenFor)).toEqual([
    "subsystem",
    "module",
    "reliability",
    "cost",
    "numbers, not used",
  ]);
  const column = chooseColumn([], columnUses, columnUses[4], "cost");
  expect(look(WEIGHED, { column }).catalog.cheapest).toBe(13);
});

test.each(["ignore", "module", "cost", "running cost", "repair cost", "MTTR", "quantity"])(
  "a column that is said to hold %s is taken for that",
  (choice) => {
    const { columnUses } = look(WEIGHED);
    const column = chooseColumn([], columnUses, columnUses[4], choice);
    expect(COLUMN_CHOICES).toContain(choice);
    expect(look(WEIGHED, { column }).columnUses[4].choice).toBe(choice);
  },
);

const SUBSYSTEMS = ["Winch", "Brake", "Blower", "Mixer", "Dryer", "Feeder", "Pump", "Valve"];
const figures = fc.record({ life: fc.integer({ min: 20, max: 900 }), cost: fc.integer({ min: 11, max: 990 }) });
const systems = fc.array(fc.uniqueArray(figures, { minLength: 1, maxLength: 3, selector: ({ cost }) => cost }), {
  minLength: 1,
  maxLength: 6,
});
const rarely = (...values) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, fc.constantFrom(...values));

/** Ways to write a module's life, given in hundreds of hours. */
const RATINGS = {
  "MTBF (h)": (life) => 100 * life,
  "MTTF (years)": (life) => life / 87.6,
  FIT: (life) => 1e7 / life,
  "Failure rate (per million hours)": (life) => 1e4 / life,
  Reliability: (life) => Math.exp(-10 / life),
  "Reliability (%)": (life) => 100 * Math.exp(-10 / life),
  "Failure probability": (life) => -Math.expm1(-10 / life),
};

/** Columns that stand beside a table and mean nothing to it, by the subsystem's and the row's number. */
const BYSTANDERS = {
  Vendor: (_, row) => ["Norden", "Sud", "Acme"][row % 3],
  Description: (subsystem, row) => `${SUBSYSTEMS[subsystem]} of size ${row}`,
  Category: (subsystem) => ["Mechanical", "Electrical"][subsystem % 2],
  System: () => "Line 4",
  Location: (subsystem) => ["Deck", "Hold"][subsystem % 2],
  Status: (_, row) => ["quoted", "approved"][row % 2],
  Notes: (_, row) => (row % 3 === 0 ? "ask for a discount" : ""),
  Availability: (_, row) => ["in stock", "6 weeks"][row % 2],
  "No.": (_, row) => row + 1,
  "Weight (kg)": (_, row) => 3 + ((7 * row) % 11),
  "Shipping cost": (_, row) => 5 + (row % 4),
};

const habits = fc.record({
  header: fc.constantFrom(
    "Subsystem",
    "Subsystem",
    "Stage",
    "Function",
    "Component",
    "Equipment",
    "Position",
    "Item",
    "Duty point",
  ),
  moduleHeader: fc.constantFrom("Module", "Option", "Model", "Part number", undefined),
  rating: fc.constantFrom(...Object.keys(RATINGS)),
  price: fc.constantFrom("Cost", "Price ($)", "Unit price", "Cost (k$)", "Cena", undefined),
  same: fc.constantFrom(undefined, undefined, "", "", '"', "-", "same"),
  bystanders: fc.uniqueArray(fc.tuple(fc.constantFrom(...Object.keys(BYSTANDERS)), fc.nat(5)), {
    maxLength: 3,
    selector: ([header]) => header,
  }),
  asText: fc.boolean(),
  hasGaps: fc.boolean(),
  title: rarely("Trade study", "Reliability and cost of line 4"),
  note: rarely("Note: prices exclude tax.", "Figures are from the data sheets"),
  total: rarely("Total", "System"),
  isTurned: rarely(true),
});

function write(system, habit) {
  const { header, moduleHeader, rating, price, same, bystanders, asText, hasGaps, title, note, total, isTurned } =
    habit;
  const parts = system.flatMap((modules, subsystem) => modules.map((one, index) => ({ ...one, subsystem, index })));
  const columns = [
    [header, ...parts.map(({ subsystem, index }) => (index > 0 ? same : undefined) ?? SUBSYSTEMS[subsystem]), total],
    moduleHeader && [moduleHeader, ...parts.map(({ subsystem, index }) => `K${subsystem}-${index}`)],
    [rating, ...parts.map(({ life }) => RATINGS[rating](life))],
    price && [price, ...parts.map(({ cost }) => cost), total && parts.reduce((sum, { cost }) => sum + cost, 0)],
  ].filter(Boolean);
  for (const [name, place] of bystanders)
    columns.splice(place, 0, [name, ...parts.map(({ subsystem }, row) => BYSTANDERS[name](subsystem, row))]);
  const cellAt = (column, row) => (asText ? String(column[row] ?? "") : (column[row] ?? ""));
  const lines = Array.from({ length: parts.length + (total && price ? 2 : 1) }, (_, row) => row);
  const down = lines.flatMap((row) => {
    const cells = columns.map((column) => cellAt(column, row));
    return hasGaps && row > 1 && parts[row - 1]?.index === 0 ? [[], cells] : [cells];
  });
  const table = isTurned ? columns.map((column) => lines.map((row) => cellAt(column, row))) : down;
  return [...(title ? [[title], []] : []), ...table, ...(note ? [[], [note]] : [])];
}

test("under any mix of habits, a table that is called plain is read rightly", () => {
  const verdicts = { plain: 0, other: 0 };
  fc.assert(
    fc.property(systems, habits, (system, habit) => {
      const cells = write(system, habit);
      const { isPlain, read } = look(cells);
      verdicts[isPlain ? "plain" : "other"]++;
      if (!isPlain) return;
      const found = read.catalog.subsystems.map(({ modules }) =>
        modules.map(({ logReliability, cost }) => ({ life: Math.round(-10 / logReliability), cost })),
      );
      const truth = system.map((modules) => modules.map(({ life, cost }) => ({ life, cost: habit.price ? cost : 0 })));
      expect({ table: cells.join("\n"), system: found }).toEqual({ table: cells.join("\n"), system: truth });
    }),
    { numRuns: 8 * fc.readConfigureGlobal().numRuns },
  );
  // Calling no table plain would pass too.
  expect(verdicts.plain).toBeGreaterThan(verdicts.other / 6);
});
