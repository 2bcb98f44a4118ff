import type { Progress } from "../solver/work";

const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Appears on a terminal once the work has gone on for a while. */
export class ProgressBar {
  private readonly started = Date.now();
  private nextDraw = this.started + QUIET_MS;
  private drawn = false;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "write">) {}

  show({ phase, done }: Progress): void {
    // A step of unknown length may be one long call, so it cannot wait for a later redraw.
    if (!this.stream.isTTY || (Date.now() < this.nextDraw && (done !== null || this.drawn))) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    const filled = Math.round((done ?? 0) * BAR_WIDTH);
    const bar =
      done === null
        ? `… ${Math.round((Date.now() - this.started) / 1000)} s`
        : ` [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.round(done * 100)}%`;
    this.stream.write(CLEAR_LINE + phase + bar);
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) this.stream.write(CLEAR_LINE);
  }
}
