// A network of links, and how it becomes groups: the system works while some path from its start to its end does.
import { MAX_SIZES } from "../../model/sizes";
import type { Cell } from "../grid";
import type { Names } from "./names";
import type { GroupRow } from "./rows";

const LONGEST_NAME = 40;

/** A subsystem, or blocks that have been joined. */
export interface JoinedBlock {
  readonly cell: Cell;
  readonly needs?: "all" | "any";
  readonly members?: readonly JoinedBlock[];
}

/** One with no block is a junction, which never fails. */
export interface LinkNode {
  block: JoinedBlock | undefined;
  readonly cell: Cell;
  readonly before: Set<LinkNode>;
  readonly after: Set<LinkNode>;
}

export interface LinkNetwork {
  readonly start: LinkNode;
  readonly end: LinkNode;
  /** All the other nodes. */
  readonly inner: Set<LinkNode>;
}

export function newNode(cell: Cell, block?: JoinedBlock): LinkNode {
  return { block, cell, before: new Set(), after: new Set() };
}

export function link(from: LinkNode, to: LinkNode): void {
  from.after.add(to);
  to.before.add(from);
}

/** Blocks that are already joined the same way give up their members. */
export function joinBlocks(
  needs: "all" | "any",
  blocks: readonly (JoinedBlock | undefined)[],
): JoinedBlock | undefined {
  const members = blocks.flatMap((block) => (block?.needs === needs ? (block.members ?? []) : (block ?? [])));
  return members.length > 1 ? { cell: members[0].cell, needs, members } : members[0];
}

/** Joins neighbours in series and twins in parallel, so that only a bridge is left to list by its paths. */
export function simplify({ inner }: LinkNetwork): void {
  let sizeBefore: number;
  do {
    sizeBefore = inner.size;
    for (const node of inner) {
      absorbNext(node, inner);
      absorbTwins(node, inner);
    }
  } while (inner.size < sizeBefore);
}

function absorbNext(node: LinkNode, inner: Set<LinkNode>): void {
  const [next] = node.after;
  if (node.after.size !== 1 || next.before.size !== 1 || !inner.has(next) || next === node) return;
  node.block = joinBlocks("all", [node.block, next.block]);
  remove(next, inner);
  for (const further of next.after) link(node, further);
}

/** Twins have the same nodes before them and after them. */
function absorbTwins(node: LinkNode, inner: Set<LinkNode>): void {
  if (!node.block || node.before.size === 0) return;
  const [previous] = node.before;
  for (const other of previous.after) {
    if (other === node || !other.block || !areSame(other.before, node.before) || !areSame(other.after, node.after))
      continue;
    node.block = joinBlocks("any", [node.block, other.block]);
    remove(other, inner);
  }
}

function areSame(a: ReadonlySet<LinkNode>, b: ReadonlySet<LinkNode>): boolean {
  return a.size === b.size && [...a].every((node) => b.has(node));
}

function remove(node: LinkNode, inner: Set<LinkNode>): void {
  inner.delete(node);
  for (const other of node.before) other.after.delete(node);
  for (const other of node.after) other.before.delete(node);
}

/** Each path from the start to the end as one block, which is undefined for a path of junctions. `giveUp` is called if they are too many. */
export function listPaths({ start, end }: LinkNetwork, giveUp: () => never): (JoinedBlock | undefined)[] {
  const paths: (JoinedBlock | undefined)[] = [];
  let steps = 0;
  const follow = (path: readonly LinkNode[]): void => {
    if (paths.length > MAX_SIZES.groups || steps > MAX_SIZES.diagramWork) giveUp();
    steps++;
    for (const next of path[path.length - 1].after) {
      if (next === end)
        paths.push(
          joinBlocks(
            "all",
            path.map(({ block }) => block),
          ),
        );
      else if (!path.includes(next)) follow([...path, next]);
    }
  };
  follow([start]);
  return paths;
}

/** A row for each joined block, as if the user had listed the groups. What stands in series at the top needs none. */
export function rowsOfBlock(whole: JoinedBlock, { isKnown }: Names): GroupRow[] {
  const rows: GroupRow[] = [];
  const names = new Map<JoinedBlock, Cell>();
  const addRows = (block: JoinedBlock): Cell => {
    const { cell, needs, members } = block;
    if (!needs || !members || names.has(block)) return names.get(block) ?? cell;
    const memberNames = members.map(addRows);
    const spelt = memberNames.map(({ text }) => text).join(needs === "all" ? " + " : " or ");
    const isReadable =
      spelt.length <= LONGEST_NAME && members.every((member) => !member.members) && !/[,;]/.test(spelt);
    const isFree = !isKnown(spelt) && rows.every(({ name }) => name.text !== spelt);
    const numbered = `${needs === "all" ? "Path" : "Parallel"} #${rows.length + 1}`;
    const name = cell.holding(isReadable && isFree ? spelt : numbered);
    rows.push({ name, needs: cell.holding(needs), members: memberNames });
    names.set(block, name);
    return name;
  };
  const tops = whole.needs === "all" ? (whole.members ?? []) : [whole];
  for (const top of tops) addRows(top);
  return rows;
}
