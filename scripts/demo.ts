// npm run demo -- [--port N] [--no-open]
import { spawn } from "node:child_process";
import { parseArgs } from "node:util";
import { serveDemo } from "../sandbox/demo/server";
import { runTool } from "./tools";

const DEFAULT_PORT = 3100;

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command, ...args] = openers[process.platform] ?? ["xdg-open"];
  // Where there is no browser to open, the printed address is enough.
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { port: { type: "string" }, "no-open": { type: "boolean" } } });
  console.log("Building the add-in and the demo…");
  runTool("webpack", "webpack", ["--stats", "errors-warnings"]);
  runTool("webpack", "webpack", ["--config", "sandbox/webpack.config.js", "--stats", "errors-warnings"]);
  const { url } = await (values.port
    ? serveDemo(Number(values.port))
    : serveDemo(DEFAULT_PORT).catch(() => serveDemo(0)));
  console.log(`The demo is at ${url} (Ctrl+C stops it).`);
  if (!values["no-open"]) openInBrowser(url);
}

main().catch((error: Error) => {
  console.error(`The demo could not start: ${error.message}`);
  process.exitCode = 1;
});
