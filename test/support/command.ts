import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "./run";

/** Runs the built command from the project's root. */
export function as2swap(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["dist/lib/cli/main.js", ...args.map(String)], {
    cwd: ROOT,
    encoding: "utf8",
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/** A folder that lasts as long as the test file. Returns a function that names, and if given content writes, a file in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "as2swap-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
