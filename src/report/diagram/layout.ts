// Places a sketch's boxes, frames and wires. Series and parallel parts nest, so boxes inside boxes draw them better than
// a general graph layout would. Lengths are measured along the flow and across it, so that one layout serves a diagram
// that runs down the pane and one that runs across a page.
import { shorten } from "../../model/text";
import { type Leaf, leavesIn, type Sketch } from "./sketch";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface LeafBox extends Rectangle {
  readonly leaf: Leaf;
  readonly nameLines: readonly string[];
  readonly detailLines: readonly string[];
}

export interface GroupFrame extends Rectangle {
  readonly label: string;
}

/** In pixels. A wire is a rectangle with no width or no height. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly frames: readonly GroupFrame[];
  readonly wires: readonly Rectangle[];
  readonly boxes: readonly LeafBox[];
}

export const TEXT = { size: 11, lineHeight: 13, labelHeight: 17 };
const CHARACTER_WIDTH = 6;
/** A frame's label is in a lighter face, which is a little narrower. */
const LABEL_CHARACTER_WIDTH = 5.4;
const SHORTEST_GROUP_NAME = 4;
/** Between the parts of a series, and between parallel branches. */
const GAP = 12;
const BRANCH_GAP = 4;
const TEXT_MARGINS = { sides: 4, topAndBottom: 10 };
const MOST_LINES = { name: 3, detail: 2 };
/** Leaves room for the outermost lines' own width. */
const EDGE = 1;
/** From the widest to the narrowest that can still be read. */
const BOX_WIDTHS = [132, 112, 96, 84, 74, 64, 58];
const BOX_WIDTHS_ACROSS = { usual: 112, narrow: 96 };

/** The room around a frame's contents: before and after them along the flow, and on each side. The label is on top. */
const FRAME_MARGINS = {
  down: { before: TEXT.labelHeight + 3, after: 6, nearSide: 3, farSide: 3 },
  across: { before: 8, after: 8, nearSide: TEXT.labelHeight, farSide: 5 },
};

/** A part of the diagram that has been measured, and can then be drawn anywhere. */
interface Piece {
  readonly length: number;
  readonly breadth: number;
  /** Where the wire enters and leaves it, measured across the flow. */
  readonly port: number;
  draw(along: number, across: number): void;
}

/** A label is a group's name and then its rule, as in "Probes: needs 2 of 3". The name gives way to the rule. */
function fitLabel(label: string, room: number): string {
  const ruleAt = label.lastIndexOf(": ");
  if (label.length <= room || ruleAt < 0) return shorten(label, room);
  const rule = label.slice(ruleAt).replace(": needs ", ": ");
  const name = shorten(label.slice(0, ruleAt), Math.max(SHORTEST_GROUP_NAME, room - rule.length));
  return shorten(name + rule, room);
}

/** Breaks a text at spaces and hyphens. What does not fit the last line is cut off. */
function wrapInBox(text: string, width: number, mostLines: number): string[] {
  const perLine = Math.floor((width - TEXT_MARGINS.sides) / CHARACTER_WIDTH);
  const lines: string[] = [];
  let rest = text;
  while (rest.length > perLine && lines.length < mostLines - 1) {
    const lastBreak = Math.max(rest.lastIndexOf(" ", perLine), rest.lastIndexOf("-", perLine - 1) + 1);
    const cut = lastBreak > 1 ? lastBreak : perLine;
    lines.push(rest.slice(0, cut));
    rest = rest.slice(cut).trim();
  }
  return [...lines, shorten(rest, perLine)];
}

/** Measures pieces, and collects what they draw. */
class Canvas {
  private readonly frames: GroupFrame[] = [];
  private readonly wires: Rectangle[] = [];
  private readonly boxes: LeafBox[] = [];
  private readonly boxHeight: number;

  constructor(
    private readonly sketch: Sketch,
    private readonly direction: "down" | "across",
    private readonly boxWidth: number,
  ) {
    const texts = leavesIn(sketch).map((leaf) => this.linesOf(leaf));
    const mostLines = Math.max(...texts.map(({ nameLines, detailLines }) => nameLines.length + detailLines.length));
    this.boxHeight = TEXT_MARGINS.topAndBottom + TEXT.lineHeight * mostLines;
  }

  /** The pieces of the system's outermost series, which has no frame. */
  topPieces(): Piece[] {
    const parts = "parts" in this.sketch ? this.sketch.parts : [this.sketch];
    return parts.map((part) => this.pieceOf(part));
  }

  /** The parts one after another, with their ports in line and a wire of length `lead` at each end. */
  series(parts: readonly Piece[], lead = 0): Piece {
    const port = Math.max(...parts.map((part) => part.port));
    const gaps = GAP * (parts.length - 1) + 2 * lead;
    return {
      length: parts.reduce((sum, part) => sum + part.length, gaps),
      breadth: Math.max(...parts.map((part) => port - part.port + part.breadth)),
      port,
      draw: (along, across) => {
        let end = along;
        for (const part of parts) {
          const gap = part === parts[0] ? lead : GAP;
          this.wireAlong(end, across + port, gap);
          part.draw(end + gap, across + port - part.port);
          end += gap + part.length;
        }
        this.wireAlong(end, across + port, lead);
      },
    };
  }

  wireAlong(along: number, across: number, length: number): void {
    if (length > 0) this.wires.push(this.rectangleAt(along, across, length, 0));
  }

  wireAcross(along: number, across: number, breadth: number): void {
    if (breadth > 0) this.wires.push(this.rectangleAt(along, across, 0, breadth));
  }

  toDrawing(width: number, height: number): Drawing {
    return { width, height, frames: this.frames, wires: this.wires, boxes: this.boxes };
  }

  private pieceOf(sketch: Sketch): Piece {
    if (!("parts" in sketch)) return this.box(sketch);
    const parts = sketch.parts.map((part) => this.pieceOf(part));
    return this.framed(sketch.isSeries ? this.series(parts) : this.parallel(parts), sketch.label);
  }

  private linesOf({ name, details, isWeak }: Leaf): Pick<LeafBox, "nameLines" | "detailLines"> {
    // The name may be bold, and so has less room.
    const nameWidth = this.boxWidth - TEXT_MARGINS.sides;
    return {
      nameLines: wrapInBox(isWeak ? `▲ ${name}` : name, nameWidth, MOST_LINES.name),
      detailLines: details.flatMap((detail) => wrapInBox(detail, this.boxWidth, MOST_LINES.detail)),
    };
  }

  private box(leaf: Leaf): Piece {
    const isDown = this.direction === "down";
    const length = isDown ? this.boxHeight : this.boxWidth;
    const breadth = isDown ? this.boxWidth : this.boxHeight;
    return {
      length,
      breadth,
      port: breadth / 2,
      draw: (along, across) => {
        this.boxes.push({ ...this.rectangleAt(along, across, length, breadth), leaf, ...this.linesOf(leaf) });
      },
    };
  }

  /** The branches side by side, each in the middle of a bus at either end. */
  private parallel(branches: readonly Piece[]): Piece {
    const length = Math.max(...branches.map((branch) => branch.length)) + GAP;
    const offsets: number[] = [];
    let nextOffset = 0;
    for (const branch of branches) {
      offsets.push(nextOffset);
      nextOffset += branch.breadth + BRANCH_GAP;
    }
    const ports = branches.map((branch, index) => offsets[index] + branch.port);
    const firstPort = ports[0];
    const lastPort = ports[ports.length - 1];
    return {
      length,
      breadth: nextOffset - BRANCH_GAP,
      port: (firstPort + lastPort) / 2,
      draw: (along, across) => {
        this.wireAcross(along, across + firstPort, lastPort - firstPort);
        this.wireAcross(along + length, across + firstPort, lastPort - firstPort);
        branches.forEach((branch, index) => {
          const lead = (length - branch.length) / 2;
          this.wireAlong(along, across + ports[index], lead);
          this.wireAlong(along + length - lead, across + ports[index], lead);
          branch.draw(along + lead, across + offsets[index]);
        });
      },
    };
  }

  private framed(inner: Piece, label: string): Piece {
    const { before, after, nearSide, farSide } = FRAME_MARGINS[this.direction];
    const length = before + inner.length + after;
    const breadth = nearSide + inner.breadth + farSide;
    const port = nearSide + inner.port;
    return {
      length,
      breadth,
      port,
      draw: (along, across) => {
        const frame = this.rectangleAt(along, across, length, breadth);
        this.frames.push({ ...frame, label: fitLabel(label, Math.floor(frame.width / LABEL_CHARACTER_WIDTH)) });
        this.wireAlong(along, across + port, before);
        this.wireAlong(along + length - after, across + port, after);
        inner.draw(along + before, across + nearSide);
      },
    };
  }

  private rectangleAt(along: number, across: number, length: number, breadth: number): Rectangle {
    if (this.direction === "down") return { x: across, y: along, width: breadth, height: length };
    return { x: along, y: across, width: length, height: breadth };
  }
}

function drawDownWith(sketch: Sketch, boxWidth: number): Drawing {
  const canvas = new Canvas(sketch, "down", boxWidth);
  const whole = canvas.series(canvas.topPieces(), GAP);
  whole.draw(0, EDGE);
  return canvas.toDrawing(whole.breadth + 2 * EDGE, whole.length);
}

/** From top to bottom, with the widest boxes that fit a narrow pane, or else with the narrowest. */
export function drawDown(sketch: Sketch, room: number): Drawing {
  const drawings = BOX_WIDTHS.map((boxWidth) => drawDownWith(sketch, boxWidth));
  return drawings.find(({ width }) => width <= room) ?? drawings[drawings.length - 1];
}

/** From left to right, going on in a further row where the system is wider than `room`. */
export function drawAcross(sketch: Sketch, room: number): Drawing {
  // Narrower boxes are worth it only where they save a row.
  const usual = new Canvas(sketch, "across", BOX_WIDTHS_ACROSS.usual);
  const narrow = new Canvas(sketch, "across", BOX_WIDTHS_ACROSS.narrow);
  const canvas = rowsOf(narrow, room).length < rowsOf(usual, room).length ? narrow : usual;
  const rows = rowsOf(canvas, room);
  let top = EDGE;
  rows.forEach((row, index) => {
    row.draw(EDGE, top);
    const next = rows.at(index + 1);
    if (next) {
      // The wire drops from this row's end, runs back between the rows, and drops to the next row's start.
      const between = top + row.breadth + GAP / 2;
      canvas.wireAcross(EDGE + row.length, top + row.port, between - top - row.port);
      canvas.wireAlong(EDGE, between, row.length);
      canvas.wireAcross(EDGE, between, GAP / 2 + next.port);
    }
    top += row.breadth + GAP;
  });
  const longest = Math.max(...rows.map(({ length }) => length));
  return canvas.toDrawing(longest + 2 * EDGE, top - GAP + EDGE);
}

/** Each row takes as many pieces as fit, and at least one. */
function rowsOf(canvas: Canvas, room: number): Piece[] {
  const rows: Piece[][] = [];
  for (const piece of canvas.topPieces()) {
    const row = rows.at(-1);
    if (row && canvas.series([...row, piece], GAP).length <= room) row.push(piece);
    else rows.push([piece]);
  }
  return rows.map((row) => canvas.series(row, GAP));
}
