// What outlives a reload: budgets, answers and setups.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { asCsv, residents } from "../files.js";
import { open } from "../site.js";

const FILE = asCsv(residents());
const BUDGET_KEY = `private-lp budget ${createHash("sha256").update(FILE).digest("hex")}`;
/** Two solves at ε = 1, as the first release stored them. */
const RELEASED_BUDGET =
  '{"budget":{"version":1,"epsilon":2,"delta":0.000001,"spentRho":0.04871194067036313},"solves":2}';

const store = (page, key, text) =>
  page.evaluate((entry) => localStorage.setItem(...entry), [key, text]);

async function getReady(site) {
  await site.upload("people.csv", FILE);
  await site.askForPrices();
  await site.practise();
}

test("answers, charges and the setup survive a reload, and the budget is not overspent", async (t) => {
  const site = await open(t, "file");
  const { page } = site;
  await getReady(site);
  await site.solve();
  const first = await site.download("JSON");
  await site.solveAndCancel();
  await site.text("#budget-spent", /^2 solves/);

  await page.reload();
  await site.text("#answer-list", /people\.csv.*of 2 spent in all. 1 solve left no saved answer/);
  const kept = await site.download("JSON");
  assert.deepEqual({ ...kept, total: first.total }, first);
  assert.deepEqual([kept.total.solves, kept.total.rho], [2, 2 * first.privacy.rho]);
  assert.match(await site.download("CSV"), /^total,solves,2\r$/m);

  await site.upload("renamed.csv", FILE);
  await site.text("#budget-note", /the last that fits/);
  await site.practise();
  await site.solve();
  await site.text("#budget-note", /would overspend/);
  await site.solveButton.press("Enter");
  await site.status(/budget cannot pay/);
  await page.locator("#answer-list button").last().click();
  assert.deepEqual((await site.download("JSON")).variables, first.variables);

  await page.getByLabel("Privacy loss").press("ArrowLeft");
  await site.text("#budget-note", /the last that fits/);
  const total = page.getByLabel("Total ε");
  await total.fill("1");
  await total.blur();
  await site.text("#budget-note", /no less than what is spent/);
  await total.fill("4");
  await total.blur();
  await site.text("#budget-spent", /^3 solves so far: ε = 1\.\d+ of 4/);
  const stored = await page.evaluate(() => Object.values(localStorage));
  assert.deepEqual(stored.map((text) => JSON.parse(text).version).sort(), [1, 1, 1, 2]);

  await site.upload("people.csv", asCsv(residents(5000)));
  await site.text("#budget-spent", /^0 solves/);
  await site.text("#public-body", /^The answer will appear here/);
});

test("a budget and exports of the first release still open and count", async (t) => {
  const site = await open(t, "file");
  for (const format of ["json", "csv"]) {
    const text = await readFile(new URL(`../released/answer.${format}`, import.meta.url), "utf8");
    await site.page.reload();
    await site.upload(`answer.${format}`, text, "Open an exported answer");
    await site.publicArea.getByRole("img", { name: /water: .*; =power: .*; heat, m³/ }).waitFor();
    assert.equal(await site.saveFrom(`Download ${format.toUpperCase()}`), text);
  }
  await site.upload("people.csv", FILE, "Open an exported answer");
  await site.text("#answer-error", /not an answer/);

  await store(site.page, BUDGET_KEY, RELEASED_BUDGET);
  await getReady(site);
  await site.text("#budget-spent", /^2 solves so far: ε = 1\.4\d of 2/);
  const hide = "Also hide who took part, and how many did";
  await site.enter({ [hide]: true, "Rough number of people": 6000 });
  await site.text("#budget-note", /would overspend.*costs about twice/);
  await site.enter({ [hide]: false });
  await site.solve();
  const { total, privacy } = await site.download("JSON");
  assert.equal(total.rho, JSON.parse(RELEASED_BUDGET).budget.spentRho + privacy.rho);
  await site.text("#budget-note", /would overspend/);
});

test("a saved setup opens on another file, and one that does not fit changes nothing", async (t) => {
  const site = await open(t, "file");
  const openSetup = (text) => site.upload("setup.json", text, "Open a setup");
  await site.upload("people.csv", FILE);
  await site.askForPrices();
  await site.enter({ "At most: water": 9, "Privacy loss (ε)": 4 });
  await site.text("#statement", /at most 9.*ε\s=\s0\.5/);
  const [setup, program] = [await site.saveFrom("Save the setup"), await site.program()];

  await site.page.reload();
  await site.upload("later.csv", asCsv(residents(7000).map((row) => row.toReversed())));
  await site.status(/^Check the first rows/);
  await openSetup(setup);
  await site.text("#statement", /7,000 people/);
  assert.equal(await site.program(), program);

  const faults = [
    [setup.replaceAll("water", "gas"), /needs “gas”, which the file lacks/],
    [setup.replace('"version": 1', '"version": 2'), /“version”/],
    [setup.replace('"table"', '"lp"'), /another kind of file/],
    [setup.replace('"epsilon": 0.5', '"epsilon": 99'), /“epsilon”/],
  ];
  for (const [text, message] of faults) {
    await openSetup(text);
    await site.text("#file-error", message);
    assert.equal(await site.program(), program);
  }
});

test("the page still counts, and says that it will forget, when storage is refused", async (t) => {
  const site = await open(t, "file");
  await site.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await getReady(site);
  await site.solve();
  await site.upload("again.csv", FILE);
  await site.status(/^Ready/);
  await site.text("#budget-note", /Room for 2 more.*will forget/);
  await site.text("#answer-list", /refuses to keep answers/);
});

test("a budget is shared between tabs, and is not reset by damage", async (t) => {
  const site = await open(t, "file");
  const other = await site.page.context().newPage();
  await other.goto(site.page.url());
  await site.page.bringToFront();
  await getReady(site);
  await site.solve();
  await other.getByText("ε = 1 of 2 spent in all").waitFor();

  await store(other, BUDGET_KEY, RELEASED_BUDGET);
  await site.text("#budget-spent", /^2 solves/);
  await store(other, "private-lp answer damaged", "{");
  await store(other, BUDGET_KEY, "{}");
  await site.text("#budget-note", /damaged/);
  await site.text("#answer-list", /people\.csv.*1 saved answer cannot be read/);
  assert.ok(await site.solveButton.isDisabled());
});
