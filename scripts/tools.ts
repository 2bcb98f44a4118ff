import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "..");

/** Runs a package's command with this Node, which needs no shell on Windows. Ends the process if it fails. */
export function runTool(packageName: string, command: string, args: readonly string[]): void {
  const folder = join(ROOT, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    bin: string | Record<string, string>;
  };
  // Standard output is left to npm, whose `pack --json` runs the build.
  const { status } = spawnSync(
    process.execPath,
    [join(folder, typeof bin === "string" ? bin : bin[command]), ...args],
    { cwd: ROOT, stdio: ["inherit", 2, 2] },
  );
  if (status !== 0) process.exit(status ?? 1);
}
