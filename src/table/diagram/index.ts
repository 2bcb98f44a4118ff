import type { Subsystem } from "../../model/catalog";
import { describeNeeds, TOO_ENTANGLED } from "../../model/diagram";
import { type Diagram, type Group } from "../../model/catalog/diagram";
import { circuitOf } from "../../model/diagram/circuit";
import type { Options } from "../../model/options/specs";
import type { Problem } from "../../model/problem";
import { MAX_SIZES } from "../../model/sizes";
import { countOf, quote, someOf } from "../../model/text";
import type { Cell, Grid } from "../grid";
import { Notices } from "../notices";
import { decide, type ReadingOutcome, type Proposal } from "../reading";
import { idleBlocks } from "./idle";
import { linkColumnsOf, rowsOfLinks } from "./links";
import { MOST_NAMED, Names } from "./names";
import { needsIn, type Sense, weighSense } from "./needs";
import { nestingOf } from "./nesting";
import { diagramTableOf, type GroupRow, groupRowsOf } from "./rows";
import { joinTrains, type TrainJoin } from "./trains";

export interface DiagramRead {
  /** Undefined where all stands in series. */
  readonly diagram: Diagram | undefined;
  readonly warnings: readonly Problem[];
}

/** The parts of a diagram's reading that the user has given. */
type DiagramPins = Pick<Options, "gates" | "trains">;

/** Reads a table of groups (rows.ts), of gates (needs.ts) or of links (links.ts and network.ts). */
export function readDiagram(grid: Grid, subsystems: readonly Subsystem[], { gates, trains }: DiagramPins): DiagramRead {
  const notices = new Notices();
  const names = new Names(subsystems);
  const table = diagramTableOf(grid, names.isKnown);
  for (const cells of table.above.filter(({ length }) => length > 2))
    notices.warnings.add(cells[0], "This row stands above the diagram's header and is not read.");
  if (table.body.length === 0) {
    notices.warnings.add(
      table.header[0] ?? grid.cell(0, 0),
      "The diagram is empty, so all subsystems stand in series. Give it a row for each group.",
    );
    return { diagram: undefined, warnings: notices.warnings.all };
  }
  const links = linkColumnsOf(table, names);
  const rows = links ? rowsOfLinks(table, links, names, notices) : groupRowsOf(table, names.isKnown, notices);
  const leadOfFails = weighSense(rows, table.header);
  const senses: Sense[] = gates && !links ? [gates] : ["works", "fails"];
  const proposals = senses.map((sense): Proposal<DiagramRead> => {
    let read: DiagramRead | undefined;
    const apply = (): DiagramRead => {
      read ??= diagramOf(rows, sense, trains, subsystems, notices.copy());
      return read;
    };
    const outcome = (): ReadingOutcome => outcomeOf(apply().diagram?.groups ?? [], sense, rows[0].needs);
    return { score: sense === "fails" ? leadOfFails : 0, apply, outcome };
  });
  const { value, assumptions } = decide(proposals, "The diagram");
  return { ...value, warnings: [...assumptions, ...value.warnings] };
}

function outcomeOf(groups: readonly Group[], sense: Sense, cell: Cell): ReadingOutcome {
  const example = groups.find(({ members }) => members.length > 1) ?? groups[0];
  const kind =
    sense === "works"
      ? "a block diagram, whose AND means that all must work"
      : "a fault tree, whose AND means that all must fail";
  return {
    key: groups.map(({ needs }) => needs).join(),
    words: `${kind} (${example.name} needs ${describeNeeds(example)} of its members)`,
    cell,
    pins: [{ option: "gates", value: sense }],
  };
}

function diagramOf(
  written: readonly GroupRow[],
  sense: Sense,
  trains: TrainJoin | undefined,
  subsystems: readonly Subsystem[],
  notices: Notices,
): DiagramRead {
  const firstGroup = subsystems.length;
  const groupNames = written.map(({ name }) => name.text);
  const names = new Names(subsystems, groupNames);
  const placed = written.map((row, at) => {
    checkName(row.name, firstGroup + at, names, written, subsystems, notices);
    return { group: groupOf(row, names, sense, notices), row };
  });
  notices.throwIfFaulty();
  if (placed.length === 0) return { diagram: undefined, warnings: notices.warnings.all };
  placed.push(...joinTrains(placed, firstGroup, trains, notices));
  const groups = placed.map(({ group }) => group);
  const rows = placed.map(({ row }) => row);
  const structure = { firstGroup, groups, ...nestingOf(groups, rows, subsystems, notices) };
  const diagram = { ...structure, circuit: circuitOf(structure) ?? notices.abort(rows[0].name, TOO_ENTANGLED) };
  warnOfIdleBlocks(diagram, rows, subsystems, notices);
  return { diagram, warnings: notices.warnings.all };
}

function groupOf(row: GroupRow, names: Names, sense: Sense, notices: Notices): Group {
  const { errors } = notices;
  const listed = row.members.flatMap((cell) => names.listedIn(cell));
  if (listed.length === 0)
    errors.add(row.members[0], `${quote(row.name.text)} has no members. List them, with commas between.`);
  const members = new Set<number>();
  for (const cell of listed) {
    const block = names.blockOf(cell.text);
    if (block === undefined) errors.add(cell, names.describeUnknown(cell.text));
    else if (members.has(block))
      errors.add(cell, `${quote(cell.text)} is named twice. Name it once: for several alike, use Max units.`);
    else members.add(block);
  }
  return {
    name: row.name.text,
    cell: row.name.name,
    needs: needsIn(row, listed.length, sense, notices),
    members: [...members],
    ...unitsIn(row, notices),
  };
}

function warnOfIdleBlocks(
  diagram: Diagram,
  rows: readonly GroupRow[],
  subsystems: readonly Subsystem[],
  { warnings }: Notices,
): void {
  const { groups, firstGroup } = diagram;
  const idle = idleBlocks(diagram);
  if (idle.length === 0) return;
  const [first] = idle;
  const row = first < firstGroup ? groups.findIndex(({ members }) => members.includes(first)) : first - firstGroup;
  const blocks = [...subsystems, ...groups];
  const names = idle.map((block) => quote(blocks[block].name));
  warnings.add(
    rows[row].name,
    `${someOf(names, MOST_NAMED)} cannot affect the result, since other groups decide the same. Look for a member that is also listed where all are needed.`,
  );
}

function checkName(
  name: Cell,
  block: number,
  names: Names,
  rows: readonly GroupRow[],
  subsystems: readonly Subsystem[],
  { errors }: Notices,
): void {
  const twin = names.blockOf(name.text) ?? block;
  if (name.isBlank) errors.add(name, "The group has no name. Type one, and list all its members in one row.");
  else if (twin < subsystems.length)
    errors.add(
      name,
      `${quote(name.text)} is the name of a subsystem (${subsystems[twin].cell}). Give the group another.`,
    );
  else if (twin !== block)
    errors.add(
      name,
      `${quote(name.text)} is also the group in ${rows[twin - subsystems.length].name.localName}. List all its members in one row, or rename one.`,
    );
}

function unitsIn(row: GroupRow, { errors }: Notices): Pick<Group, "maxUnits" | "requiredUnits"> {
  const read = (cell: Cell | undefined): number | undefined => {
    if (!cell) return undefined;
    if (/^\d+(\.0+)?$/.test(cell.text) && Number(cell.text) >= 1 && Number(cell.text) <= MAX_SIZES.units)
      return Number(cell.text);
    return errors.add(
      cell,
      `The units must be a whole number from 1 to ${MAX_SIZES.units}, not ${quote(cell.text)}. In a CSV file, put the members in quotes.`,
    );
  };
  const requiredUnits = read(row.requiredUnits) ?? 1;
  const maxUnits = read(row.maxUnits) ?? requiredUnits;
  if (row.requiredUnits && requiredUnits > maxUnits)
    errors.add(
      row.requiredUnits,
      `${quote(row.name.text)} requires ${requiredUnits} units, but allows ${maxUnits}. Raise the one or lower the other.`,
    );
  return { maxUnits, requiredUnits };
}

/** For the read-back. It names what stands in series, since a forgotten member ends up there. */
export function describeDiagram({ groups, tops, firstGroup }: Diagram, subsystems: readonly Subsystem[]): string {
  const nameOf = (block: number): string => (block < firstGroup ? subsystems[block] : groups[block - firstGroup]).name;
  const spared = groups
    .filter(({ needs, members }) => needs < members.length)
    .map((group) => `${group.name} needs ${describeNeeds(group).replace("any", `1 of ${group.members.length}`)}`);
  const redundancy = spared.length > 0 ? `: ${someOf(spared, MOST_NAMED)}` : "";
  return `The diagram has ${countOf(groups.length, "group")}${redundancy}. The system needs ${someOf(tops.map(nameOf), MOST_NAMED)}.`;
}
