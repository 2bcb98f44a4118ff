import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Whether desktop Excel is here to sideload into. */
export function hasExcel(): boolean {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  if (process.platform !== "win32") return false;
  try {
    execFileSync("reg", ["query", "HKCR\\Excel.Application"], { stdio: "ignore" });
    return true;
  } catch {
    return false;
  }
}
