import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Highs } from "highs";
import { readCatalog, type Result, solve } from "../src/index";
import { HARD_KINDS, instanceOf, type Kind, KINDS } from "./catalogs";
import { check, geometricMean, median, millisecondsOf, printTable, printTarget, race, short } from "./measure";
import type { Footprint } from "./memory";
import { logReliabilityOf, raceHighs } from "./rival";

const SIZES = [15, 25, 50, 100, 250, 500, 1000];
const FIRST_COUNTED_SIZE = 25;

function prepared(
  kind: Kind,
  size: number,
): { run: () => Result; catalog: ReturnType<typeof readCatalog>; budget: number } {
  const { cells, budget } = instanceOf(kind, size);
  const catalog = readCatalog(cells);
  const run = (): Result => solve(catalog, { budget, method: "exact" });
  check(run().status === "optimal", `${kind} at ${size} subsystems is not proven`);
  return { run, catalog, budget };
}

export function againstHighs(highs: Highs): void {
  const ratios: number[] = [];
  const falseProofs: string[] = [];
  const rows = SIZES.map((size) => [
    size,
    ...KINDS.map((kind) => {
      const { run, catalog, budget } = prepared(kind, size);
      const rival = raceHighs(highs, catalog, { budget }, logReliabilityOf(run()), false);
      const [ours] = race([run], Math.ceil(60_000 / size));
      if (size >= FIRST_COUNTED_SIZE) ratios.push(rival.milliseconds / ours);
      if (rival.proven && rival.shortfall > 1e-9)
        falseProofs.push(`${kind} at ${size}, by ${rival.shortfall.toPrecision(2)}`);
      return `${short(ours)} / ${rival.proven ? "" : "over "}${short(rival.milliseconds)}`;
    }),
  ]);
  printTable("The exact method against HiGHS: our ms / its ms", ["subsystems", ...KINDS], rows);
  if (falseProofs.length > 0)
    console.log(`HiGHS called a design optimal whose log-reliability is worse than ours: ${falseProofs.join("; ")}.`);
  printTarget("HiGHS / ours, geometric mean over 25 to 1,000 subsystems", geometricMean(ratios), "at least", 500);
}

export function footprintOf(...args: (string | number)[]): Footprint {
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", join(__dirname, "memory.js"), ...args.map(String)], {
      encoding: "utf8",
    }),
  ) as Footprint;
}

export function againstSorting(): void {
  const numbers = Float64Array.from({ length: 100_000 }, Math.random);
  const sortTime = (): number => {
    const copy = numbers.slice();
    return millisecondsOf(() => copy.sort());
  };
  const runs = KINDS.map((kind) => {
    const { run } = prepared(kind, 10_000);
    const rounds = Array.from({ length: 60 }, () => [millisecondsOf(run), sortTime()]).slice(20);
    const [ours, sort] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
    return { kind, ours, ratio: ours / sort, peak: footprintOf("solve", kind, 10_000).peakMegabytes };
  });
  printTable(
    "10,000 subsystems × 10 modules",
    ["kind", "ms", "sorts of 100,000 numbers", "peak MB of the process"],
    runs.map(({ kind, ours, ratio, peak }) => [kind, short(ours), short(ratio), short(peak)]),
  );
  printTarget("Ours / one sort, worst kind", Math.max(...runs.map(({ ratio }) => ratio)), "at most", 3);
  printTarget("Peak MB, worst kind", Math.max(...runs.map(({ peak }) => peak)), "at most", 200);
}

export function hardInputs(): void {
  const runs = HARD_KINDS.flatMap((kind) =>
    [30, 500].map((size) => ({ kind, size, ...footprintOf("solve", kind, size) })),
  );
  printTable(
    "Hard inputs",
    ["kind", "subsystems", "outcome", "ms", "peak MB"],
    runs.map((run) => [run.kind, run.size, run.outcome, short(run.milliseconds), short(run.peakMegabytes)]),
  );
  printTarget("Peak MB", Math.max(...runs.map((run) => run.peakMegabytes)), "at most", 512);
}
