// A drawing of a diagram as the shapes of a sheet.
import type { LeafBox, Drawing, GroupFrame, Rectangle } from "../diagram/layout";
import { SMALLEST_TEXT } from "./looks";

/** A drawn shape, in points from the corner of its picture. */
export interface ShapePlan extends Rectangle {
  readonly kind: "rectangle" | "line";
  readonly fill?: string;
  readonly line: string;
  readonly isDashed?: boolean;
  readonly text?: { readonly lines: readonly string[]; readonly size: number; readonly isLabel: boolean };
}

/** Shapes whose corner is that of a row's first cell. */
export interface PicturePlan {
  readonly name: string;
  readonly row: number;
  readonly height: number;
  readonly shapes: readonly ShapePlan[];
}

/** The scale at which a drawing's text has the sheet's smallest size. */
export const POINTS_PER_PIXEL = 0.87;
export const SHAPE_TEXT_COLOUR = "#242424";
const COLOURS = {
  wire: "#616161",
  frame: "#C8C8C8",
  line: "#0F548C",
  fill: "#EBF3FC",
  weakLine: "#BC2F32",
  weakFill: "#FDE7E9",
};

export function shapesOf({ height, frames, wires, boxes }: Drawing): Pick<PicturePlan, "shapes" | "height"> {
  return {
    shapes: [...frames.map(frameShape), ...wires.map(wireShape), ...boxes.map(boxShape)],
    height: POINTS_PER_PIXEL * height,
  };
}

function inPoints({ x, y, width, height }: Rectangle): Rectangle {
  const scale = POINTS_PER_PIXEL;
  return { x: scale * x, y: scale * y, width: scale * width, height: scale * height };
}

function frameShape(frame: GroupFrame): ShapePlan {
  const text = { lines: [frame.label], size: SMALLEST_TEXT, isLabel: true };
  return { ...inPoints(frame), kind: "rectangle", line: COLOURS.frame, text };
}

function wireShape(wire: Rectangle): ShapePlan {
  return { ...inPoints(wire), kind: "line", line: COLOURS.wire };
}

function boxShape(box: LeafBox): ShapePlan {
  const { isShared, isWeak } = box.leaf;
  return {
    ...inPoints(box),
    kind: "rectangle",
    fill: isWeak ? COLOURS.weakFill : COLOURS.fill,
    line: isWeak ? COLOURS.weakLine : COLOURS.line,
    isDashed: isShared,
    text: { lines: [...box.nameLines, ...box.detailLines], size: SMALLEST_TEXT, isLabel: false },
  };
}
