// The waits in the built pane, in Chromium. The stand-in for Excel works on the page's thread, and its time counts too.
// Given the site folders of other builds as arguments, it runs them by turns with this one, and prints the ratios.
import type { Browser, Page } from "playwright-core";
import { hostScript, launch, watch } from "../sandbox/chromium";
import { serveFolders } from "../sandbox/demo/server";
import { SITE_FOLDER } from "../sandbox/office-vm";
import { instanceOf } from "./catalogs";
import { check, median, printTable, short } from "./measure";

const ROUNDS = 5;
const MODULES_IN_SUBSYSTEM = 10;
/** A person takes a moment to reach the button. */
const PAUSE_MS = 1500;
/** From pressing the mouse button, which gives the pane the focus, to letting go, which is the click. */
const PRESS_MS = 100;
const PATIENCE_MS = 120_000;

/** Milliseconds from the click on Solve to the answer and to the sheet, and the longest task before the answer. */
type Waits = Record<"answer" | "sheet" | "task", number>;

/** Clicks Solve, and gives the Waits. The browser reports no task under 50 ms. */
const TIMED_CLICK = `new Promise((resolve) => {
  const start = performance.now();
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  let answer;
  // Each answer gets a new headline.
  const figures = document.querySelector(".figures");
  const watcher = new MutationObserver(() => {
    if (document.querySelector(".figures") !== figures) answer ??= performance.now() - start;
    if (!answer || !document.querySelector(".answer")?.textContent.includes("Written to")) return;
    watcher.disconnect();
    const early = tasks.filter((task) => task.startTime < start + answer);
    resolve({ answer, sheet: performance.now() - start, task: Math.max(50, ...early.map((task) => task.duration)) });
  });
  watcher.observe(document.body, { subtree: true, childList: true, characterData: true });
  document.querySelector("button[type=submit]").click();
})`;

/** What the user does before solving again. */
interface Edit {
  readonly make: (page: Page, round: number, budget: number) => Promise<unknown>;
  /** Whether the click on Solve also brings the focus back from the sheet. */
  readonly bringsFocus?: boolean;
}

/** The pane does not hear of a price before the click. */
const EDITS: Record<string, Edit> = {
  price: { make: (page, round) => typePrice(page, round, 0.5) },
  "price, with the focus": { make: (page, round) => typePrice(page, round, 0.6), bringsFocus: true },
  budget: { make: (page, round, budget) => typeBudget(page, budget + round + 1) },
};

function typePrice(page: Page, subsystem: number, price: number): Promise<unknown> {
  return page.evaluate(`host.book.sheets()[0].fill("D${2 + MODULES_IN_SUBSYSTEM * subsystem}", [[${price}]])`);
}

/** The page counts the time of the press itself, since a busy page would answer us late. */
function clickSolve(page: Page, bringsFocus = false): Promise<Waits> {
  const press = `new Promise((resolve) => { dispatchEvent(new Event("focus")); setTimeout(resolve, ${PRESS_MS}); })`;
  return page.evaluate<Waits>(bringsFocus ? `${press}.then(() => ${TIMED_CLICK})` : TIMED_CLICK);
}

/** Waits until the pane has stopped asking the workbook for anything, as it may go on doing after a solve. */
async function letRest(page: Page): Promise<void> {
  const trips = (): Promise<number> => page.evaluate<number>("host.traffic.trips");
  let before: number;
  do {
    before = await trips();
    await page.waitForTimeout(PAUSE_MS);
  } while ((await trips()) !== before);
}

function typeBudget(page: Page, budget: number): Promise<void> {
  return page.getByRole("textbox", { name: "Budget", exact: true }).fill(String(Math.round(budget)));
}

/** Opens the pane over the cells, and solves once. */
async function openSolved(browser: Browser, url: string, cells: unknown, budget: number): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 320, height: 720 } });
  context.setDefaultTimeout(PATIENCE_MS);
  await watch(context, url);
  await context.addInitScript(`${hostScript()}; host.book.active().fill("A1", ${JSON.stringify(cells)});`);
  const page = await context.newPage();
  await page.goto(`${url}taskpane.html`);
  await page.getByText("Designs cost from").waitFor();
  await typeBudget(page, budget);
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await page.getByText("Written to").waitFor();
  return page;
}

/** Each page's median waits after an edit. The pages take turns, so that a busy machine slows them alike. */
async function medianWaits(pages: Page[], edit: Edit, budget: number): Promise<Waits[]> {
  const waitsByPage = pages.map((): Waits[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, page] of pages.entries()) {
      await edit.make(page, round, budget);
      await page.waitForTimeout(PAUSE_MS);
      waitsByPage[index].push(await clickSolve(page, edit.bringsFocus));
      check((await page.getByText("Proven optimal").count()) > 0, "the pane's answer");
      if (edit.bringsFocus) await letRest(page);
    }
  }
  return waitsByPage.map((rounds) => ({
    answer: median(rounds.map(({ answer }) => answer)),
    sheet: median(rounds.map(({ sheet }) => sheet)),
    task: median(rounds.map(({ task }) => task)),
  }));
}

/** A row for this build's waits, and one for their ratio to each other build's. */
async function rowsFor(browser: Browser, urls: string[], subsystems: number): Promise<string[][]> {
  const { cells, budget } = instanceOf("graded", subsystems);
  const modules = (subsystems * MODULES_IN_SUBSYSTEM).toLocaleString("en");
  const pages: Page[] = [];
  for (const url of urls) pages.push(await openSolved(browser, url, cells, budget));
  const rows: string[][] = [];
  for (const [name, edit] of Object.entries(EDITS)) {
    const [own, ...others] = await medianWaits(pages, edit, budget);
    rows.push([modules, name, "ms", ...[own.answer, own.sheet, own.task].map(short)]);
    for (const [index, other] of others.entries()) {
      const ratios = [own.answer / other.answer, own.sheet / other.sheet, own.task / other.task];
      rows.push([modules, name, `this / build ${index + 1}`, ...ratios.map((ratio) => ratio.toFixed(2))]);
    }
  }
  for (const page of pages) await page.context().close();
  return rows;
}

async function main(otherFolders: string[]): Promise<void> {
  const browser = await launch();
  const sites = await Promise.all([SITE_FOLDER, ...otherFolders].map((folder) => serveFolders(0, { "/": folder })));
  const urls = sites.map(({ url }) => url);
  try {
    const small = await rowsFor(browser, urls, 40);
    const large = await rowsFor(browser, urls, 10_000);
    printTable(
      "The pane, solving again after an edit",
      ["modules", "edited", "in", "to the answer", "to the sheet", "longest task"],
      [...small, ...large],
    );
  } finally {
    for (const { server } of sites) server.close();
    await browser.close();
  }
}

void main(process.argv.slice(2));
