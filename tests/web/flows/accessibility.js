import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { asCsv, residents } from "../files.js";
import { open } from "../site.js";

async function assertAccessible({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const findings = violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 100)).join(" ")}`,
  );
  assert.deepEqual(findings, []);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `the page scrolls sideways by ${overflow} px`);
}

const VIEWS = [
  { colorScheme: "dark", width: 1280, story: "masts" },
  { colorScheme: "light", width: 390, story: "prices" },
];

for (const { colorScheme, width, story } of VIEWS) {
  test(`axe finds nothing, and nothing is cut off, in ${colorScheme} at ${width} px`, async (t) => {
    const site = await open(t, story, { colorScheme, viewport: { width, height: 800 } });
    await site.privateArea.getByRole("img").first().waitFor();
    await assertAccessible(site);

    await site.choose("Your own file");
    const long = "a_long_name_".repeat(12);
    await site.upload("people.csv", asCsv(residents()).replace("age", long));
    await site.askForPrices();
    await site.page.getByText("File format", { exact: true }).click();
    await site.enter({ [long]: true, Goal: /Most value/, "Value of one: water": 200_000_000 });
    await site.press("Add a rule");
    await site.enter({ "Rule 1: water ×": 1, "Rule 1: Number": 200_000 });
    await site.practise();
    await site.solve();
    await assertAccessible(site);
    const isCut = (box) => box.scrollWidth > box.clientWidth;
    assert.equal(await site.control("Value of one: water").evaluate(isCut), false);
    const lineCount = (name) => {
      const range = document.createRange();
      range.selectNodeContents(name);
      return range.getClientRects().length;
    };
    const header = site.page.getByRole("columnheader", { name: "monthly_budget" });
    assert.equal(await header.evaluate(lineCount), 1);
  });
}

test("a story can be chosen, tuned, solved and downloaded by keyboard", async (t) => {
  const site = await open(t);
  const { keyboard } = site.page;
  async function tabTo(control) {
    const isFocused = () => control.evaluate((element) => element.matches(":focus-visible"));
    for (let presses = 0; presses < 16 && !(await isFocused()); presses++)
      await keyboard.press("Tab");
    assert.ok(await isFocused(), `${control} cannot be reached`);
  }

  await tabTo(site.page.getByRole("radio", { name: "Affordable prices" }));
  await keyboard.press("ArrowRight");
  await site.status(/voters left out/);
  await tabTo(site.page.getByLabel("Privacy loss"));
  await keyboard.press("ArrowRight");
  await tabTo(site.solveButton);
  await keyboard.press("Enter");
  await site.text("#public-body .figures", /ε = 1\.5/);

  await tabTo(site.page.getByRole("button", { name: "Download CSV" }));
  const downloading = site.page.waitForEvent("download");
  await keyboard.press("Space");
  assert.equal((await downloading).suggestedFilename(), "answer.csv");
});
