import { labelKey, quote, someOf } from "../../model/text";
import type { Cell } from "../grid";
import type { Notices } from "../notices";
import type { Names } from "./names";
import {
  joinBlocks,
  link,
  listPaths,
  type LinkNetwork,
  newNode,
  type LinkNode,
  rowsOfBlock,
  simplify,
} from "./network";
import { type DiagramTable, type GroupRow, holdingOf } from "./rows";

const START = /^(start|in|input|inlet|source|begin|entry|supply|s|anfang|debut|inicio)$/;
const END = /^(end|out|output|outlet|sink|finish|exit|stop|t|ende|fin)$/;
const JUNCTION = /^((node|junction|joint|point|bus|n|j)\s?\w?\d*|[a-z]|\d+)$/;
const MOST_ENDS_NAMED = 4;

/** The columns that a link passes through, in order. Undefined if the table lists no links. */
export function linkColumnsOf({ header, body }: DiagramTable, { isKnown }: Names): number[] | undefined {
  if (header.length === 0)
    return body.every((cells) => cells.length === 2) ? body[0].map(({ column }) => column) : undefined;
  const [from, to] = (["from", "to"] as const).map((what) => header.find((cell) => holdingOf(cell) === what));
  if (header.some((cell) => holdingOf(cell) === "members")) return undefined;
  const block = header.find(
    (head) =>
      head !== from && head !== to && body.flat().some(({ column, text }) => column === head.column && isKnown(text)),
  );
  const columns = [from, block, to].flatMap((head) => head?.column ?? []);
  return columns.length > 1 ? columns : undefined;
}

/** Turns a table of links into groups. */
export function rowsOfLinks(
  { body }: DiagramTable,
  columns: readonly number[],
  names: Names,
  notices: Notices,
): GroupRow[] {
  // With three columns, the subsystems stand on the links, and the nodes are junctions.
  const areNodesJunctions = columns.length > 2;
  const network = networkOf(body, columns, names);
  if (!areNodesJunctions) checkNames(network, names, notices);
  notices.throwIfFaulty();
  for (const node of looseNodes(network, "start", names, notices)) link(network.start, node);
  for (const node of looseNodes(network, "end", names, notices)) link(node, network.end);
  notices.throwIfFaulty();
  simplify(network);

  const { cell } = network.start;
  const paths = listPaths(network, () =>
    notices.abort(cell, "The links make too many paths. List the diagram's groups instead, or split the system."),
  );
  const whole = paths.includes(undefined) ? undefined : joinBlocks("any", paths);
  if (!whole)
    notices.abort(cell, "The links must lead from a start, through the subsystems, to an end. Check their direction.");
  if (areNodesJunctions && network.inner.size > 1)
    notices.assume(
      cell,
      "Each link is followed from its first node to its second only. List one that works both ways twice.",
    );
  return rowsOfBlock(whole, names);
}

function networkOf(body: DiagramTable["body"], columns: readonly number[], names: Names): LinkNetwork {
  const start = newNode(body[0][0]);
  const end = newNode(body[0][0]);
  const nodes = new Map<string, LinkNode>();
  const nodeOf = (cell: Cell): LinkNode => {
    const key = labelKey(cell.text);
    const isSubsystem = names.isKnown(cell.text);
    if (!isSubsystem && START.test(key)) return start;
    if (!isSubsystem && END.test(key)) return end;
    const node = nodes.get(key) ?? newNode(cell, isSubsystem ? { cell } : undefined);
    nodes.set(key, node);
    return node;
  };
  for (const [{ grid, row }] of body) {
    // A cell may list several nodes, each of which is linked to all those of the next.
    const stops = columns
      .map((column) => names.listedIn(grid.cell(row, column)).map(nodeOf))
      .filter(({ length }) => length > 0);
    for (let at = 1; at < stops.length; at++)
      for (const from of stops[at - 1]) for (const to of stops[at]) link(from, to);
  }
  return { start, end, inner: new Set(nodes.values()) };
}

/** The first and the last node may have any name that is no misspelling. Others are subsystems, or named like junctions. */
function checkNames({ inner }: LinkNetwork, names: Names, { errors }: Notices): void {
  for (const { block, cell, before, after } of inner) {
    if (block || JUNCTION.test(cell.text.toLowerCase())) continue;
    const isAtEnd = before.size === 0 || after.size === 0;
    if (!isAtEnd || names.nearest(cell.text) !== undefined) errors.add(cell, names.describeUnknown(cell.text));
  }
}

/** The nodes that nothing leads to, or that lead nowhere. They are the start or the end, unless the links name that. */
function looseNodes(network: LinkNetwork, side: "start" | "end", names: Names, notices: Notices): LinkNode[] {
  const loose = [...network.inner].filter(({ before, after }) => (side === "start" ? before : after).size === 0);
  if (loose.length === 0) return loose;
  const [{ cell, block }] = loose;
  const isNamed = network[side].before.size + network[side].after.size > 0;
  if (isNamed) {
    const message = block
      ? `No link joins ${quote(cell.text)} to the ${side}. Add one.`
      : names.describeUnknown(cell.text);
    notices.errors.add(cell, message);
  } else if (loose.length > 1) {
    const places = someOf(
      loose.map((node) => node.cell.text),
      MOST_ENDS_NAMED,
    );
    notices.assume(
      cell,
      `The links ${side} at ${places}, and one of them is taken to be enough. If all are needed, list the groups instead.`,
    );
  }
  return loose;
}
