import { MAX_SIZES } from "../../model/sizes";
import { labelKey, quote } from "../../model/text";
import type { Cell, Grid } from "../grid";
import type { Notices } from "../notices";
import { parseHeader, wordsOf } from "../words/header";
import { DIAGRAM_HEADERS } from "../words/vocabulary";
import { statesNeeds, VOTE } from "./needs";

/** A group as the diagram's table gives it, before its names are looked up. */
export interface GroupRow {
  readonly name: Cell;
  readonly needs: Cell;
  /** At least one. Each may list several. */
  readonly members: readonly Cell[];
  readonly maxUnits?: Cell;
  readonly requiredUnits?: Cell;
}

export type Holds = keyof typeof DIAGRAM_HEADERS | "maxUnits" | "requiredUnits";

/** The filled cells of a diagram's table. */
export interface DiagramTable {
  readonly above: readonly (readonly Cell[])[];
  readonly header: readonly Cell[];
  readonly body: readonly (readonly Cell[])[];
}

/** Tells the names of subsystems. */
type IsKnown = (name: string) => boolean;

/** How many columns may hold each thing, where that is not one. A gate's kind and its count take two. */
const MOST_COLUMNS: Partial<Record<Holds, number>> = { needs: 2, members: Infinity, notes: Infinity, from: 0, to: 0 };

/** The columns of a diagram with no header. */
const UNHEADED: readonly Holds[] = ["name", "needs", "members", "maxUnits", "requiredUnits"];

/** What a header says that its column holds. */
export function holdingOf({ text }: Cell): Holds | undefined {
  const words = wordsOf(text.replace(/[([].*/, "")).replace("copies", "units");
  const { role } = parseHeader(words);
  if (role === "max units" || role === "required units") return role === "max units" ? "maxUnits" : "requiredUnits";
  return (Object.keys(DIAGRAM_HEADERS) as (keyof typeof DIAGRAM_HEADERS)[]).find((key) =>
    DIAGRAM_HEADERS[key].test(words),
  );
}

/** The header is the first row with a known word that is not a group's row. */
export function diagramTableOf(grid: Grid, isKnown: IsKnown): DiagramTable {
  const filled = grid.filledRows();
  const at = filled.findIndex((cells) => cells.length > 1 && cells.some(holdingOf) && !isGroupsRow(cells, isKnown));
  return { above: filled.slice(0, Math.max(0, at)), header: filled[at] ?? [], body: filled.slice(at + 1) };
}

/** A group may be named like a header, as "Group" is. Its row then says what it needs, or lists only known members. */
function isGroupsRow(cells: readonly Cell[], isKnown: IsKnown): boolean {
  const saysWhatItNeeds = cells.some((cell) => statesNeeds(cell) && !holdingOf(cell));
  return saysWhatItNeeds || cells.slice(1).every(({ text }) => isKnown(text));
}

/** A table with a row per group. Every filled cell under the header is used, is a note, or is a problem. */
export function groupRowsOf(table: DiagramTable, isKnown: IsKnown, notices: Notices): GroupRow[] {
  const { header, body } = table;
  if (body.length > MAX_SIZES.groups)
    notices.abort(body[MAX_SIZES.groups][0], `A diagram may have ${MAX_SIZES.groups} groups. Remove some.`);
  const margin = Array<undefined>(body[0][0].column);
  const holds = header.length === 0 ? [...margin, ...UNHEADED] : columnsUnder(table, isKnown, notices);
  const rows = body.map((cells) => new WrittenRow(cells, holds));
  return rows.flatMap((row) => {
    checkRow(row, rows, notices);
    return groupRowOf(row, rows, isKnown) ?? [];
  });
}

/** A row of the diagram, seen through what each column holds. */
class WrittenRow {
  constructor(
    private readonly filled: readonly Cell[],
    private readonly holds: readonly (Holds | undefined)[],
  ) {}

  get name(): Cell {
    return this.cellsOf("name")[0];
  }

  get members(): Cell[] {
    return this.filled.filter((cell) => this.holdsMembers(cell) && !cell.isVacant);
  }

  /** A cell under no header. */
  get stray(): Cell | undefined {
    return this.filled.find((cell) => !this.holds[cell.column] && !this.holdsMembers(cell));
  }

  /** Blank ones too. */
  cellsOf(what: Holds): Cell[] {
    const [{ grid, row }] = this.filled;
    return this.holds.flatMap((one, column) => (one === what ? [grid.cell(row, column)] : []));
  }

  stated(what: Holds): Cell | undefined {
    return this.cellsOf(what).find((cell) => !cell.isVacant);
  }

  isChildOf(other: WrittenRow): boolean {
    return this.cellsOf("parent").some(({ text }) => labelKey(text) === labelKey(other.name.text));
  }

  /** A CSV file with no quotes puts each further member in a field of its own. */
  private holdsMembers({ column }: Cell): boolean {
    return this.holds[Math.min(column, this.holds.length - 1)] === "members";
  }
}

function checkRow(row: WrittenRow, rows: readonly WrittenRow[], { errors }: Notices): void {
  const { stray } = row;
  if (stray)
    errors.add(
      stray,
      `${quote(stray.text)} stands under no header of the diagram. Move it, or head its column "Notes".`,
    );
  const parent = row.stated("parent");
  if (parent && !rows.some((other) => row.isChildOf(other)))
    errors.add(parent, `${quote(parent.text)} has no row of its own. Add one, or correct its spelling.`);
}

/** Undefined for a row that only names a subsystem, as a fault tree lists its basic events. */
function groupRowOf(row: WrittenRow, rows: readonly WrittenRow[], isKnown: IsKnown): GroupRow | undefined {
  const { name } = row;
  const [kind, count] = row.cellsOf("needs");
  const children = row.cellsOf("parent").length > 0 ? rows.filter((other) => other.isChildOf(row)) : [];
  const members = [...row.members, ...children.map((child) => child.name)];
  if (members.length === 0 && isKnown(name.text) && !statesNeeds(kind)) return undefined;
  const isCounted = count && !count.isVacant && (kind.isVacant || VOTE.test(wordsOf(kind.text)) || count.isBareNumber);
  return {
    name,
    needs: isCounted ? count : kind,
    members: members.length > 0 ? members : [row.cellsOf("members")[0] ?? kind.holding(null)],
    maxUnits: row.stated("maxUnits"),
    requiredUnits: row.stated("requiredUnits"),
  };
}

/** What each column holds: by its cells where they tell, and else by its header. */
function columnsUnder({ header, body }: DiagramTable, isKnown: IsKnown, notices: Notices): (Holds | undefined)[] {
  const groupKeys = new Set(body.map(([first]) => labelKey(first.text)));
  const hasNameHeader = header.some((head) => holdingOf(head) === "name");
  const holds: (Holds | undefined)[] = [];
  for (const head of header) {
    const cells = body.flat().filter((cell) => cell.column === head.column && !cell.isVacant);
    const what = guessHolding(head, cells, head === header[0] && !hasNameHeader, isKnown);
    const listsGroups = cells.every(({ text }) => groupKeys.has(labelKey(text)));
    if (what && hasRoomFor(what, holds)) holds[head.column] = what;
    else if (listsGroups) holds[head.column] = cells.length > 0 ? "members" : "notes";
    else {
      holds[head.column] = "notes";
      notices.errors.add(
        head,
        `A diagram has no use for ${quote(head.text)}. Its columns are Group, Needs, Members, Max units, Required units and Notes: rename this one, or remove it.`,
      );
    }
  }
  const hasMembers = holds.includes("members") || holds.includes("parent");
  if (!holds.includes("name") || !holds.includes("needs") || !hasMembers)
    notices.abort(
      header[0],
      "A diagram needs the columns Group, Needs and Members, or From and To. Add the missing one.",
    );
  return holds;
}

function guessHolding(head: Cell, cells: readonly Cell[], mayName: boolean, isKnown: IsKnown): Holds | undefined {
  const byHeader = holdingOf(head);
  const holdsNeeds = cells.some((cell) => statesNeeds(cell) && !cell.isBareNumber);
  if (mayName && !holdsNeeds && byHeader !== "members" && byHeader !== "notes") return "name";
  if (byHeader) return byHeader;
  if (holdsNeeds) return "needs";
  return cells.some(({ text }) => text.split(/[,;]/).some(isKnown)) ? "members" : undefined;
}

function hasRoomFor(what: Holds, holds: readonly (Holds | undefined)[]): boolean {
  return holds.filter((other) => other === what).length < (MOST_COLUMNS[what] ?? 1);
}
