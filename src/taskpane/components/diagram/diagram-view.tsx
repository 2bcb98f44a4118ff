import { type ReactElement, useMemo } from "react";
import { groupIn, nameIn, type Outline } from "../../../model/diagram/outline";
import { someOf } from "../../../model/text";
import { reliabilityWithin, textOf } from "../../../report/cells";
import { type LeafBox, drawAcross, drawDown, type Drawing, TEXT } from "../../../report/diagram/layout";
import { describeGroup, legendOf, type DiagramMarks, sketchOf, weakestIn } from "../../../report/diagram/sketch";
import { usePane } from "../context";
import { useWidth } from "../width";

const MOST_NAMED = 40;
const MOST_GROUPS_IN_WORDS = 200;

interface DiagramViewProps {
  readonly outline: Outline;
  readonly marks?: DiagramMarks;
}

/** A diagram that fits the pane's width: drawn downwards, or for a plain series across, in rows. */
export function DiagramView({ outline, marks }: DiagramViewProps): ReactElement {
  const [box, room] = useWidth();
  const sketch = useMemo(() => sketchOf(outline, marks), [outline, marks]);
  const drawing = useMemo(
    () => (outline.groups.length > 0 ? drawDown : drawAcross)(sketch, room),
    [outline, sketch, room],
  );
  const legend = legendOf(sketch);
  return (
    <>
      <div ref={box} className="picture" tabIndex={0} role="img" aria-label="Block diagram. It is also given in words.">
        <Picture drawing={drawing} />
      </div>
      {legend && <p className="muted">{legend}</p>}
      <details>
        <summary>The diagram in words</summary>
        <InWords outline={outline} marks={marks} />
      </details>
    </>
  );
}

function Picture({ drawing: { width, height, frames, wires, boxes } }: { drawing: Drawing }): ReactElement {
  return (
    <svg width={width} height={height} fontSize={TEXT.size}>
      {frames.map((frame, at) => (
        <rect key={at} className="group" rx={4} x={frame.x} y={frame.y} width={frame.width} height={frame.height} />
      ))}
      <path className="wires" d={wires.map((wire) => `M${wire.x} ${wire.y}l${wire.width} ${wire.height}`).join("")} />
      {frames.map(({ x, y, label }, at) => (
        <text key={at} className="label" x={x + 4} y={y + TEXT.lineHeight}>
          {label}
        </text>
      ))}
      {boxes.map((box, at) => (
        <BlockBox key={at} box={box} />
      ))}
    </svg>
  );
}

function BlockBox({ box: { leaf, nameLines, detailLines, ...place } }: { box: LeafBox }): ReactElement {
  const { local } = usePane();
  const lines = [...nameLines, ...detailLines];
  const top = place.y + (place.height - lines.length * TEXT.lineHeight) / 2 - 3;
  return (
    <g className={["block", leaf.isShared && "shared", leaf.isWeak && "weak"].filter(Boolean).join(" ")}>
      <title>{[leaf.name, ...leaf.details].join("\n")}</title>
      <rect rx={3} {...place} />
      {lines.map((line, at) => (
        <text
          key={at}
          className={at < nameLines.length ? "name" : undefined}
          x={place.x + place.width / 2}
          y={top + (at + 1) * TEXT.lineHeight}
        >
          {at === lines.length - 1 && leaf.details.length > 1 ? local(line) : line}
        </text>
      ))}
    </g>
  );
}

function InWords({ outline, marks }: DiagramViewProps): ReactElement {
  const { local } = usePane();
  const names = (blocks: readonly number[]): string => {
    const all = blocks.map((block) => nameIn(outline, block));
    return someOf(all, MOST_NAMED);
  };
  const weak = [...weakestIn(marks?.shares)];
  return (
    <ul className="in-words">
      <li>The system needs {names(outline.tops)}.</li>
      {outline.groups.slice(0, MOST_GROUPS_IN_WORDS).map(({ name }, at) => {
        const block = outline.subsystems.length + at;
        const figure = marks?.design.groups?.[at];
        return (
          <li key={name}>
            <b>{name}</b> ({describeGroup(outline, block, marks) || "needs all"}):{" "}
            {names(groupIn(outline, block)?.members ?? [])}.
            {figure && ` ${local(textOf(reliabilityWithin(figure, marks?.design ?? {})))}`}
          </li>
        );
      })}
      {weak.length > 0 && <li>The most risk sits in {names(weak)}.</li>}
    </ul>
  );
}
