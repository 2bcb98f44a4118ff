import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { OFFICE_CDN } from "../../sandbox/demo/server";
import { OFFICE_FOLDER } from "../../sandbox/office-vm";
import { ROOT } from "./run";

/** The browser named by CHROMIUM, or one on the PATH, or else Google Chrome wherever it is installed. */
export function launch() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser"].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({ args, ...(executablePath ? { executablePath } : { channel: "chrome" }) });
}

/** Records every request that leaves `origin` and lets none through; office.js is answered from its package. */
export async function watch(context, origin) {
  const seen = { outside: [], own: [], errors: [] };
  await context.route("**/*", (route) => {
    const url = route.request().url();
    (url.startsWith(origin) ? seen.own : seen.outside).push(url);
    if (url.startsWith(OFFICE_CDN))
      return route.fulfill({
        path: join(OFFICE_FOLDER, url.slice(OFFICE_CDN.length)),
        headers: { "Access-Control-Allow-Origin": "*" },
      });
    return url.startsWith(origin) ? route.continue() : route.abort();
  });
  context.on("weberror", (error) => seen.errors.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
  return seen;
}

export const hostScript = () => readFileSync(join(ROOT, "dist", "sandbox", "browser-host.js"), "utf8");

/** The accessibility rules that the page breaks just now. */
export async function violationsOf(page) {
  await page.evaluate(readFileSync(join(ROOT, "node_modules", "axe-core", "axe.min.js"), "utf8"));
  // Colours in mid-transition would be judged as they are.
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((animation) => animation.finished)));
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
