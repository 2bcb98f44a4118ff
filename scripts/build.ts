import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runTool } from "./tools";

rmSync(join(ROOT, "dist", "lib"), { recursive: true, force: true });
runTool("typescript", "tsc", ["-p", "tsconfig.lib.json"]);
chmodSync(join(ROOT, "dist", "lib", "cli", "main.js"), 0o755);
runTool("webpack", "webpack", ["--stats", "errors-warnings"]);
