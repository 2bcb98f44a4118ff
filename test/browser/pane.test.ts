import { OFFICE_CDN, serveFolders } from "../../sandbox/demo/server";
import { SITE_FOLDER } from "../../sandbox/office-vm";
import { hostScript, launch, violationsOf, watch } from "../support/browser";
import { METADATA } from "../support/formulas";
import { manyLimits } from "../support/many-limits";
import { exampleCells, HEADER, typed } from "../support/run";

let browser, site;
beforeAll(
  async () => ([browser, site] = await Promise.all([launch(), serveFolders(0, { "/tools/as2swap/": SITE_FOLDER })])),
);
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => (site.server.close(), browser.close()));

/** The built pane at 320 px, served from a sub-path, over a workbook that holds `cells`. */
async function openPane(cells = [], { script = "", blocked, ...settings } = {}) {
  const context = await browser.newContext({ viewport: { width: 320, height: 720 }, ...settings });
  const seen = await watch(context, site.url);
  if (blocked) await context.route(blocked, (route) => route.abort());
  await context.addInitScript(
    `${hostScript()}; host.book.active().fill("A1", ${JSON.stringify(cells)}); ${script}; if (opener) external = opener.host.external;`,
  );
  const page = await context.newPage();
  await page.goto(`${site.url}tools/as2swap/taskpane.html`);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const type = (name, text) => page.getByRole("textbox", { name, exact: true }).fill(String(text));
  const example = async (name) => {
    await press("Examples");
    await page.getByRole("button", { name }).click();
    await page.getByText("Written to").waitFor();
  };
  const answer = async () =>
    `${await page.locator(".headline").innerText()}\n${await page.locator(".answer").innerText()}`;
  const solve = async () => (await press("Solve"), page.getByText("Written to").waitFor());
  const resultRow = (label) =>
    page.evaluate(
      (first) =>
        window.host.book
          .sheets()
          .findLast(({ name }) => /^AS2SWAP (result|scenarios)/.test(name))
          .values()
          .find((row) => row[0] === first),
      label,
    );
  return { page, seen, press, type, solve, example, answer, resultRow };
}

/** Without the hidden sheet that keeps the inputs. */
async function sheetNamesIn(page) {
  const names = await page.evaluate(() => window.host.book.sheets().map(({ name }) => name));
  return names.filter((name) => name !== "AS2SWAP inputs");
}

async function openWithLimits({ cells, options }) {
  const pane = await openPane(cells);
  await pane.type("Budget", options.budget);
  await pane.press("Limits and redundancy");
  for (const [name, cap] of Object.entries(options.limit)) await pane.type(`Total ${name.toLowerCase()}, at most`, cap);
  return pane;
}

test("a newcomer gets a result in one click, in a worker, with no outside request but office.js", async () => {
  const { page, answer, seen, press, resultRow } = await openPane();
  await page.getByRole("region", { name: "Getting started" }).waitFor();
  expect(await page.locator("main").innerText()).not.toMatch(/Budget|Solve|Limits|Algorithm|How the table is read/);
  await press("Insert example");
  await page.getByText("4 subsystems, 11 modules. Designs cost from 2,300 to 6,850.").waitFor();
  await page.getByText("Written to").waitFor();
  expect((await resultRow("Total cost")).slice(1, 3)).toEqual([4835.25, 4835.25]);
  expect(await answer()).toMatch(/Proven optimal[^]*0\.946893[^]*4,835\.25/);
  expect(page.workers()).toHaveLength(1);
  expect(seen.own.filter((url) => /highs|fallback/.test(url))).toEqual([]);
  expect([seen.outside.filter((url) => !url.startsWith(OFFICE_CDN)), seen.errors]).toEqual([[], []]);
});

test("the page's policy lets no data leave", async () => {
  const { page } = await openPane();
  // The same server under another name is another origin.
  const elsewhere = `${site.url.replace("127.0.0.1", "localhost")}tools/as2swap/help.html`;
  const blocked = await page.evaluate(async (url) => {
    const directives = [];
    document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    await fetch(url).catch(() => undefined);
    new Image().src = url;
    for (const tag of ["iframe", "script"])
      document.body.append(Object.assign(document.createElement(tag), { src: url }));
    while (directives.length < 4) await new Promise((resolve) => setTimeout(resolve, 20));
    return directives.sort();
  }, elsewhere);
  expect(blocked).toEqual(["connect-src", "frame-src", "img-src", "script-src-elem"]);
});

test("example 3 gives the paper's answer by keyboard alone", async () => {
  const { page, resultRow } = await openPane(typed(exampleCells("example-3")));
  await page.getByText("15 subsystems, 100 modules").waitFor();
  const budget = page.getByRole("textbox", { name: "Budget" });
  for (let tabs = 0; tabs < 12 && !(await budget.evaluate((input) => input === document.activeElement)); tabs++)
    await page.keyboard.press("Tab");
  await page.keyboard.type("1000");
  await page.keyboard.press("Enter");
  await page.getByText("Written to").waitFor();
  expect([(await resultRow("System reliability"))[1], (await resultRow("Total cost"))[1]]).toEqual([
    expect.closeTo(0.965134, 6),
    995,
  ]);
  expect(await budget.evaluate((input) => input === document.activeElement)).toBe(true);
});

test.each([
  ["in a worker", "", 1],
  ["where no worker can start", "window.Worker = undefined;", 0],
])("a long run shows progress and can be cancelled, keeping the best so far: %s", async (_, script, workers) => {
  const { page, answer, press, type, resultRow } = await openPane(typed(exampleCells("forty")), { script });
  await type("Budget", 2700);
  await press("Algorithm settings");
  await page.getByLabel("Method").selectOption("as2swap");
  await type("Iterations", 1e6);
  await press("Solve");
  await page.getByText("Trial 1 of 10").waitFor();
  await press("Cancel");
  await page.getByText("Written to").waitFor();
  expect(await answer()).toMatch(/not proven[^]*it was cancelled/);
  expect([(await resultRow("Status"))[1], page.workers().length]).toEqual(["feasible", workers]);
});

test("many limits load HiGHS from our own site, under the page's policy", async () => {
  const { page, seen, press } = await openWithLimits(manyLimits(14));
  await press("Solve");
  await page.getByText("Proven optimal", { exact: true }).waitFor({ timeout: 60_000 });
  expect(seen.own.filter((url) => url.endsWith(".wasm"))).toHaveLength(1);
  expect([seen.outside.filter((url) => !url.startsWith(OFFICE_CDN)), seen.errors]).toEqual([[], []]);
});

test("cancelling inside HiGHS keeps the best so far", async () => {
  const { page, press, resultRow } = await openWithLimits(manyLimits(150));
  const loaded = page.context().waitForEvent("response", (response) => response.url().endsWith(".wasm"));
  await press("Solve");
  await loaded;
  await press("Cancel");
  await page.getByText("Written to").waitFor();
  expect((await resultRow("Status"))[1]).toBe("feasible");
});

test("bad cells are all listed, a click selects one, and mending them clears the list", async () => {
  const { page, press } = await openPane([HEADER, ["<b>x</b>", "a", 1.2, 1], ["B", "b", 0.9, "<i>TBD</i>"]]);
  await page.getByText("2 problems in the table").waitFor();
  await press("D3");
  await page.waitForFunction(() => window.host.book.selection()[0].row === 2);
  expect(await page.getByRole("alert").innerText()).toMatch(/C2 The reliability 1\.2[^]*D3 The cost "<i>TBD<\/i>"/);
  expect(await violationsOf(page)).toEqual([]);
  await page.evaluate(
    () => (
      window.host.book.active().fill("C2", [
        [0.9, 1],
        [0.9, 2],
      ]),
      window.host.notifySelectionChanged()
    ),
  );
  await page.getByText("2 subsystems, 2 modules").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a column in doubt is asked about, and the answer is used", async () => {
  const { page, type, solve, resultRow } = await openPane([
    [...HEADER.slice(0, 3), "Cost 2025", "Cost 2026"],
    ["<b>x</b>", "=1+1", 0.9, 10, 12],
  ]);
  await page.getByRole("button", { name: "Cost 2026", exact: true }).click();
  await page.getByText("1 subsystem, 1 module").waitFor();
  await type("Budget", 20);
  await solve();
  expect((await resultRow("Total cost"))[1]).toBe(12);
  expect(await page.getByRole("table", { name: "Parts to buy" }).innerText()).toMatch(/<b>x<\/b>\s+=1\+1/);
});

test("edit, solve, compare, keep and reopen", async () => {
  const { page, answer, press, type, solve, resultRow } = await openPane(typed(exampleCells("pump-skid")));
  const sheets = () => sheetNamesIn(page);
  await type("Budget", 5000);
  await solve();
  await type("Scenario name", "As quoted");
  await press("Keep as scenario");
  await page.getByText("See As quoted").waitFor();

  await page.evaluate(() => {
    window.host.book.activate(window.host.book.sheets()[0]);
    window.host.book.active().fill("D3", [[1700]]);
    window.host.notifySelectionChanged();
  });
  await page.getByText("Out of date").waitFor();
  await press("Solve");
  await page.getByText(", in place.").waitFor();
  expect(await answer()).toMatch(/Proven optimal[^]*D3: 1850\.5 → 1700[^]*2 changed[^]*\+50/);
  expect(await page.locator("tbody.changed").allInnerTexts()).toEqual([
    expect.stringMatching(/P-200[^]*was P-300/),
    expect.stringMatching(/PLC safety[^]*was PLC basic/),
  ]);
  expect(await page.evaluate(() => window.host.book.active().name)).toBe("Sheet1");

  await press("Compare a design you have");
  await page.getByLabel("Valve", { exact: true }).selectOption("V-1");
  await press("Compare");
  await page.getByText("4,710").first().waitFor();
  await page.getByLabel("Type", { exact: true }).check();
  await type("Your modules", "P-300, V-9");
  await press("Compare");
  expect(await page.getByRole("alert").innerText()).toMatch(/No module is called "V-9"/);

  await type("Scenario name", "Discount");
  await press("Keep as scenario");
  await press("Compare scenarios on a sheet");
  await page.getByText("See AS2SWAP scenarios").waitFor();
  expect((await resultRow("Total cost")).slice(1, 3)).toEqual([4835.25, 4885.25]);

  // The workbook lives on in the first page, and a second pane opens over it.
  const [reopened] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => void window.open(location.href)),
  ]);
  await reopened.getByText("“AS2SWAP result” is up to date").waitFor();
  expect(await reopened.getByRole("region", { name: "Scenarios" }).innerText()).toMatch(/As quoted[^]*Discount/);
  await reopened.getByRole("button", { name: "Solve" }).click();
  await reopened.getByText(", in place.").waitFor();
  expect(await sheets()).toEqual(["Sheet1", "AS2SWAP result", "As quoted", "Discount", "AS2SWAP scenarios"]);
});

test("a guess stands under the answer, and an error beside its field, in view and in plain words", async () => {
  const { page, answer, press, type, solve } = await openPane([
    ["Subsystem", "MTBF", "Cost"],
    ["Fan", 50_000, 1],
  ]);
  await page.getByText("How long must the system run?").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
  await type("Mission time", "soon");
  await type("Budget", 5);
  await press("Solve");
  await page.getByRole("button", { name: "Solve", disabled: false }).waitFor();
  const [alert, field] = [page.getByRole("alert"), page.getByRole("textbox", { name: "Mission time" })];
  expect(await alert.innerText()).toMatch(/^\s*Mission time must be/);
  const [shown, input] = await Promise.all([alert.boundingBox(), field.boundingBox()]);
  expect([shown.y - input.y < 70, shown.y + shown.height <= 720]).toEqual([true, true]);
  await type("Mission time", "1 year");
  await solve();
  expect(await answer()).toMatch(
    /Optimal, if the table is read rightly[^]*16% chance of failure in 1 year[^]*gives no unit/,
  );
});

test("the reading is on show, and a guess keeps the badge from green until it is confirmed", async () => {
  const { page, answer, press, type, solve } = await openPane([
    ["Type", "Model", "MTBF (h)", "Cost", "Weight"],
    ["Fan", "F-1", 9000, 1, 3],
    ["Fan", "F-2", 90_000, 2, 4],
    ["Belt", "B-1", 20_000, 1, 1],
  ]);
  const list = page.getByRole("list", { name: "Subsystems" });
  await list.getByText("Fan").click();
  await list.getByText("F-2").waitFor();
  expect(await list.innerText()).toMatch(/Fan 2 modules[^]*F-2 MTBF 90,000 h, cost 2[^]*Belt/);
  await press("F-2");
  await page.waitForFunction(() => window.host.book.selection()[0].row === 2);
  await type("Mission time", "100");
  await type("Budget", 3);
  await solve();
  const card = page.getByRole("region", { name: "Is the table read rightly?" });
  expect(await answer()).toMatch(/if the table is read rightly[^]*F-2[^]*Is the table read rightly/);
  expect(await card.locator("option:checked").allTextContents()).toEqual([
    "subsystem",
    "module",
    "MTBF",
    "cost",
    "numbers, not used",
  ]);
  expect(await violationsOf(page)).toEqual([]);
  await card.getByRole("button", { name: "That’s right" }).click();
  await page.getByText("Proven optimal", { exact: true }).waitFor();

  await press("How the table is read");
  await page.getByLabel("Which rows are alternatives").selectOption("each");
  await page.getByText("3 subsystems, 3 modules").waitFor();
  await type("Rows to skip", "B-1");
  await page.keyboard.press("Tab");
  await page.getByText("2 subsystems, 2 modules").waitFor();
});

test("two panes on one workbook keep the diagram and share one result sheet", async () => {
  const { page, example, answer, press } = await openPane();
  await example("Dosing plant");
  const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open(location.href))]);
  await other.getByRole("button", { name: "Solve" }).click();
  await other.getByText(", in place.").waitFor();
  await page.evaluate(() => window.dispatchEvent(new Event("focus")));
  await press("Solve");
  await page.getByText(", in place.").waitFor();
  expect(await answer()).toMatch(/Proven optimal[^]*0\.97487/);
  expect(await sheetNamesIn(page)).toEqual(["Sheet1", "Dosing plant", "AS2SWAP result"]);
});

test("a result sheet that has been deleted can be written again", async () => {
  const { page, example, press } = await openPane();
  await example("Pump skid");
  await page.evaluate(() => {
    window.host.book.remove(window.host.book.named("AS2SWAP result"));
    window.dispatchEvent(new Event("focus"));
  });
  await page.getByText("“AS2SWAP result” has been deleted.").waitFor();
  await press("Write it again");
  await page.getByText("Written to").waitFor();
  expect(await sheetNamesIn(page)).toContain("AS2SWAP result");
});

test("a target, and a point chosen on the curve, show their designs", async () => {
  const { page, press, type, solve } = await openPane(typed(exampleCells("pump-skid")));
  await page.getByLabel("Reach a target").check();
  await type("Target reliability", "90%");
  await solve();
  expect(await page.getByRole("slider").getAttribute("aria-valuetext")).toBe("3,240.75 buys 0.915712");
  await page.locator(".point").last().click({ force: true });
  expect(await page.getByRole("table", { name: "The design at this point" }).innerText()).toMatch(
    /P-300[^]*V-3[^]*PLC safety[^]*S-C/,
  );
  await page.getByRole("slider").press("Home");
  await press("Use 2,300 as the budget");
  await page.getByText(", in place.").waitFor();
  expect(await page.getByRole("textbox", { name: "Budget" }).inputValue()).toBe("2300");
});

test.each([
  ["light", {}, "rgb(255, 255, 255)"],
  ["Office's dark theme", { script: "host.themeBackground = 0x262626;" }, "rgb(41, 41, 41)"],
  ["high contrast", { forcedColors: "active", colorScheme: "dark" }, "rgb(0, 0, 0)"],
])("every part is accessible and fits 320 px: %s", async (_, settings, background) => {
  const { page, example, press } = await openPane([], settings);
  await page.getByRole("button", { name: "Insert example" }).waitFor();
  expect(await violationsOf(page)).toEqual([]);
  await example("Gauge station");
  await page.getByText("1 rule").waitFor();
  while ((await page.locator("[aria-expanded=false]").count()) > 0)
    await page.locator("[aria-expanded=false]").first().click();
  await press("Add the other methods");
  await page.locator(".legend li").nth(2).waitFor();
  await page.getByText(", in place.").waitFor();
  expect(await page.locator(".weak").allTextContents()).toContainEqual(expect.stringMatching(/Logger/));
  expect(await page.locator(".answer .block").first().textContent()).toMatch(/2 × Lithium/);
  expect(await violationsOf(page)).toEqual([]);
  expect(
    await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.querySelector(".frame")).backgroundColor,
    ]),
  ).toEqual([320, background]);
});

test("the functions work, in a worker, when the pane fails to start", async () => {
  const { page } = await openPane([], { blocked: /taskpane\.\w+\.js/ });
  const cost = METADATA.functions.find(({ id }) => id === "AS2SWAP.COST");
  const outcome = await page.evaluate(
    ([metadata, cells]) => window.host.functions.call(metadata, [cells, 1000]).outcome,
    [cost, typed(exampleCells("example-3"))],
  );
  expect([outcome, page.workers().length]).toEqual([{ value: [[995]] }, 1]);
  expect(await page.locator("body").innerText()).toMatch(/Formulas work without it/);
});

test("a diagram is drawn within 320 px, bare and with the answer, and is given in words", async () => {
  const { page, example, seen } = await openPane();
  await example("Dosing plant");
  await page.getByRole("region", { name: "Table" }).locator(".picture").getByText("pH voting: needs 2 of 3").waitFor();
  const answer = page.getByRole("region", { name: "Answer" });
  expect(await answer.locator(".weak .name").allTextContents()).toContain("▲ Pump A");
  expect(
    await page.locator(".picture").evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth)),
  ).toEqual([0, 0]);
  await answer.getByText("The diagram in words").click();
  expect(await answer.locator(".in-words").textContent()).toMatch(/Dosing \(needs 1 of 2\): Train A and Train B/);
  expect(await violationsOf(page)).toEqual([]);
  expect(seen.errors).toEqual([]);
});

test("repair is offered only for a table with repair times, and each question shows its own fields", async () => {
  const { page, example } = await openPane(typed(exampleCells("pump-skid")));
  const [offer, labels] = [
    page.getByRole("radio", { name: "Least life-cycle cost" }),
    () => page.locator("[aria-label=Question], .solve-bar").locator(".fui-Field__label").allTextContents(),
  ];
  await page.getByText("4 subsystems, 11").waitFor();
  expect([await offer.count(), await labels()]).toEqual([0, ["Budget"]]);
  await example("Cooling water");
  await offer.waitFor();
  expect(await labels()).toEqual(["Measure", "Life", "Discount rate (optional)", "Downtime cost an hour"]);
  expect(await page.locator("h1").innerText()).toBe("Find the least life-cycle cost");
  expect(await page.getByRole("table", { name: "Parts to buy" }).innerText()).toMatch(/Downtime[^]*Globe\s+1\.09/);
  expect(await page.locator(".figures").textContent()).toMatch(/System availability0.999786.*Life-cycle cost86,566/);
  expect(await violationsOf(page)).toEqual([]);
});

test("an existing plant is set against today, and a lead time bounds each part", async () => {
  const { page, press, type, solve } = await openPane(typed(exampleCells("pump-station")));
  await page.getByRole("radio", { name: "Least life-cycle cost" }).check();
  await type("Downtime cost an hour", "$300/h");
  await type("Life", "15 years");
  await solve();
  const answer = page.getByRole("region", { name: "Answer" });
  expect(await answer.innerText()).toMatch(/keep 1[^]*Against today's plant, the downtime goes from[^]*Running costs/);
  await press("Compare with today");
  await page.getByText("Least over the life").waitFor();
  await press("Limits and redundancy");
  await type("Lead time (weeks) of each part, at most", 10);
  await solve();
  await page.getByText("Each part: none → Lead time (weeks)<=10").waitFor();
});

test("each piece of advice is taken with its click", async () => {
  const { page, press, type, solve } = await openPane([
    ["Subsystem", "Module", "Reliability", "Cost ($)"],
    ["Pump", "Plain", 0.9, 100],
    ["Pump", "Best", 0.97, 900],
    ["Valve", "Brass", 0.998, 50],
    ["Valve", "Gold", 0.999, 500],
  ]);
  const take = async (name, figures) => {
    await page.getByRole("list", { name: "Advice" }).getByRole("button", { name, disabled: false }).click();
    await page.locator(".figures").filter({ hasText: figures }).waitFor();
    await page.getByText("Written to").waitFor();
  };
  await type("Budget", "$0.6k");
  await solve();
  await page.getByText("A design for $150 saves $450").waitFor();
  await take("Take the cheaper design", /0\.898200.*\$150/);
  await take("Take the step up", /0\.968060.*\$950/);
  await take("See every break-even", /\$950/);
  expect(await page.getByRole("table", { name: "Risk and upgrades" }).innerText()).toMatch(
    /Pump\s+Best\s+93\.8%\s+3\.4\d/,
  );
  await press("Risk and upgrades");
  await take("Allow spares", /0\.98999/);
  await take("See every spare", /0\.98999/);
  expect(await page.getByRole("table", { name: "What each spare saves" }).innerText()).toMatch(/Pump\s+\$100/);
  expect(await violationsOf(page)).toEqual([]);
});

test("with 25 subsystems the budget, Solve and the headline stay in view, and a scenario is restored", async () => {
  const rows = Array.from({ length: 50 }, (_, at) => [
    `Stage ${at >> 1}`,
    `M${at}`,
    at % 2 ? 0.999 : 0.99,
    10 + (at % 2) * (10 + at),
  ]);
  const { page, press, type, solve, answer } = await openPane([HEADER, ...rows], {
    viewport: { width: 320, height: 600 },
  });
  const budget = page.getByRole("textbox", { name: "Budget" });
  await type("Budget", 500);
  await solve();
  const first = await page.locator(".figures").innerText();
  await press("Keep as scenario");
  await page.getByText(/^Budget 500: costs/).waitFor();
  const parts = [budget, page.getByRole("button", { name: "Solve" }), page.locator(".figures")];
  for (const { y, height } of await Promise.all(parts.map((part) => part.boundingBox())))
    expect([y >= 0, y + height <= 300, await page.evaluate(() => scrollY > 800)]).toEqual([true, true, true]);
  await type("Budget", 800);
  await press("Solve");
  await page.getByText("Budget: 500 → 800").waitFor();
  await page.getByRole("button", { name: "Restore Scenario 1", disabled: false }).click();
  await page.getByText("Budget: 800 → 500").waitFor();
  expect([await budget.inputValue(), await answer()]).toEqual(["500", expect.stringContaining(first)]);
});

const TRAINS = [
  HEADER,
  ["Pump A", "P", 0.9, 100],
  ["Motor A", "M", 0.8, 50],
  ["Pump B", "P", 0.9, 100],
  ["Motor B", "M", 0.8, 50],
];

test.each(["Pump skid", "Gauge station", "Cooling water", "Dosing plant"])(
  "at 320 × 600, the headline and every part of %s are in view, above the curve and the advice",
  async (name) => {
    const { page, example } = await openPane([], { viewport: { width: 320, height: 600 } });
    await example(name);
    await page.waitForFunction(() => {
      const bar = document.querySelector(".solve-bar").getBoundingClientRect();
      const parts = document.querySelector(".answer table").getBoundingClientRect();
      return bar.top >= 0 && parts.top >= bar.bottom && parts.bottom <= innerHeight;
    });
    const order = await page
      .locator(".answer")
      .locator("table, .plot, .advice")
      .evaluateAll((all) => all.map((one) => one.localName));
    expect(order.join(" ")).toMatch(/^table svg ul( table)*$/);
  },
);

test("a column is changed in place, and the answer follows", async () => {
  const { page, press, type, solve, answer } = await openPane([
    [...HEADER, "Offer"],
    ["Fan", "F-1", 0.9, 10, 7],
    ["Belt", "B-1", 0.9, 20, 11],
  ]);
  await type("Budget", 100);
  await solve();
  await press("Check");
  await page
    .getByRole("list", { name: "Columns" })
    .getByLabel(/^Offer/)
    .selectOption("cost");
  await page.getByText("Out of date").waitFor();
  await page.getByText("Designs cost from 18").waitFor();
  await press("That’s right");
  await page.locator(".confirmation").waitFor({ state: "detached" });
  await page.getByRole("button", { name: "Solve", disabled: false }).click();
  await page.getByText("Proven optimal", { exact: true }).waitFor();
  expect(await answer()).toMatch(/Total cost\s+18/);
});

test("a click in another table offers to solve that one, and each keeps its budget", async () => {
  const other = `host.book.active().fill("H1", ${JSON.stringify(TRAINS)})`;
  const { page, press, type, solve, answer } = await openPane(typed(exampleCells("pump-skid")), { script: other });
  const clickIn = (column) =>
    page.evaluate(async (at) => {
      await window.Excel.run((context) => {
        context.workbook.worksheets.getItem("Sheet1").getRangeByIndexes(1, at, 1, 1).select();
        return context.sync();
      });
      window.host.notifySelectionChanged();
    }, column);
  await type("Budget", 5000);
  await solve();
  await clickIn(7);
  await page.getByText("You are in another table, Sheet1!H1:K5.").waitFor();
  await press("Solve that table");
  await page.getByText("4 subsystems, 4 modules").waitFor();
  await type("Budget", 300);
  await page.getByRole("button", { name: "Solve", exact: true, disabled: false }).click();
  await page.getByText("Written to").waitFor();
  expect(await answer()).toMatch(/0\.518400/);
  await clickIn(0);
  await press("Solve that table");
  await page.locator(".figures").getByText("4,835.25").waitFor();
});

test("two trains are grouped by ticking, and the drawing and the answer follow", async () => {
  const { page, press, type, solve, answer } = await openPane(TRAINS);
  const group = async (name, needs, members) => {
    for (const member of members) await page.getByRole("checkbox", { name: member, exact: true }).check();
    await type("Name of the group", name);
    await page.getByRole("button", { name: needs, exact: true, disabled: false }).click();
    await page.getByRole("button", { name: `Ungroup ${name}`, disabled: false }).waitFor();
  };
  await press("Parallel trains and voting groups");
  await group("Train A", "All must work", ["Pump A", "Motor A"]);
  await group("Train B", "All must work", ["Pump B", "Motor B"]);
  await group("Pumping", "Any one", ["Train A", "Train B"]);
  await page.locator(".picture").getByText("Pumping: needs 1 of 2").waitFor();
  expect(await violationsOf(page)).toEqual([]);
  await type("Budget", 300);
  await solve();
  expect(await answer()).toMatch(/Proven optimal\s+System reliability\s+0\.921600/);
});

test("running spares are named, and one click puts them in cold standby", async () => {
  const { page, press, type, solve, answer } = await openPane([
    ["Subsystem", "Module", "MTBF (h)", "Cost", "Max units"],
    ["Pump", "P", 1000, 100, 2],
  ]);
  await type("Mission time", 1000);
  await type("Budget", 200);
  await solve();
  // Two that run give 1 − (1 − 1/e)², and one in standby 2/e.
  expect(await answer()).toMatch(/0\.60042[^]*spare units of Pump run all the time/);
  await press("Put them in cold standby");
  await page.locator(".figures").getByText("0.73575").waitFor();
  expect(await answer()).not.toMatch(/run all the time/);
});

test("a list with no prices is rated, with no word of money, optimum or trials", async () => {
  const { page, press, answer } = await openPane([
    ["Subsystem", "Failures", "Operating hours", "MTTR (h)"],
    ["Motor", 0, 120_000, 12],
    ["Pump", 9, 90_000, 8],
  ]);
  await page.getByLabel("Availability, with repair").check();
  await press("Rate");
  await page.getByText("Written to").waitFor();
  expect(await answer()).toMatch(/^Rated[^]*downtime a year[^]*Weak points[^]*Pump[^]*Motor[^]*60% confidence/);
  const [, ...rest] = (await page.locator("main").innerText()).split(/Add a column of prices.*/).reverse();
  expect(rest).toEqual([expect.not.stringMatching(/budget|cost|optim|trial/i)]);
  expect(await violationsOf(page)).toEqual([]);
});

test("waits for parts are counted only after a click, and then stocked", async () => {
  const { page, type, solve, answer } = await openPane([
    ["Subsystem", "Module", "MTBF (h)", "MTTR (h)", "Lead time (weeks)", "Cost"],
    ["Pump", "P-1", 30_000, 8, 26, 4000],
  ]);
  await page.getByLabel("Availability, with repair").check();
  await type("Budget", 12_000);
  await solve();
  expect(await answer()).toMatch(/^Proven optimal\n[^]*2\.3 hours of downtime a year/);
  await page.getByRole("button", { name: "Count them and choose spares" }).click();
  await page.getByText("Spares to order").waitFor();
  expect(await answer()).toMatch(/2 on the shelf/);
});

test.each([
  ["the answer's", /answer\./],
  ["the solver's", /solver\./],
  ["the sheets'", /sheets\./],
])("when %s file is gone, the pane says so, and Reload keeps the inputs", async (_, file) => {
  const { page: first } = await openPane(typed(exampleCells("pump-skid")));
  await first.getByText("4 subsystems").waitFor();
  // The workbook lives in the first page, and so outlasts a reload of the second.
  const [page] = await Promise.all([
    first.waitForEvent("popup"),
    first.evaluate(() => void window.open(location.href)),
  ]);
  const budget = page.getByRole("textbox", { name: "Budget" });
  await budget.fill("4321");
  await page.context().route(file, (route) => route.fulfill({ status: 404 }));
  await page.getByRole("button", { name: "Solve" }).click();
  await page.getByText("the site was updated since you opened it, or you are offline").waitFor();

  await page.context().route(/taskpane\.html/, (route) => route.abort(), { times: 1 });
  await page.getByRole("button", { name: "Reload" }).click();
  await page.getByText("The site is still out of reach").waitFor();

  await page.context().unroute(file);
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Reload" }).click()]);
  expect(await budget.inputValue()).toBe("4321");
  await page.getByRole("button", { name: "Solve" }).click();
  await page.getByText("Proven optimal").waitFor();
});

test("the help links to the privacy page, and checks the installation", async () => {
  const { page, press } = await openPane();
  await press("Help");
  expect(await page.getByRole("link", { name: "Privacy" }).getAttribute("href")).toBe("privacy.html");
  await press("Check this installation");
  expect(await page.getByRole("textbox", { name: "Outcome of the check" }).inputValue()).toMatch(
    /Passed: [^]*as2swap: \d/,
  );
  expect(await violationsOf(page)).toEqual([]);
});
