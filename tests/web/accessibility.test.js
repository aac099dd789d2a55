import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { csv } from "./files.js";
import { useSite, VERDICT } from "./site.js";

const open = useSite();

async function assertAccessible({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 100)).join(" ")}`);
  assert.deepEqual(findings, []);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `the page scrolls sideways by ${overflow} px`);
}

const VIEWS = [
  { colorScheme: "light", width: 1280, story: "Public projects" },
  { colorScheme: "dark", width: 1280, story: "Mast power" },
  { colorScheme: "light", width: 340, story: "Affordable prices" },
];

for (const { colorScheme, width, story } of VIEWS) {
  test(`axe finds nothing serious in ${colorScheme} at ${width} px`, async (t) => {
    const site = await open(t, { colorScheme, viewport: { width, height: 800 } });
    await site.choose(story);
    await site.solve();
    await site.privateArea.getByRole("img").first().waitFor();
    await assertAccessible(site);

    await site.upload("people.csv", csv(["water", "a_long_name_".repeat(12)]));
    await site.solve();
    await site.page.getByText("File format").click();
    await site.page.getByLabel("Cost or value of water").fill("-1");
    await site.page.keyboard.press("Tab");
    await site.status(/marked field/);
    await assertAccessible(site);
  });
}

test("a story can be chosen, tuned, solved and downloaded by keyboard", async (t) => {
  const site = await open(t);
  const { keyboard } = site.page;
  async function tabTo(control, key = "Tab") {
    const isFocused = () => control.evaluate((element) => element.matches(":focus-visible"));
    for (let presses = 0; presses < 12 && !(await isFocused()); presses++)
      await keyboard.press(key);
    assert.ok(await isFocused(), `${control} cannot be reached`);
  }

  await keyboard.press("Tab");
  await keyboard.press("ArrowRight");
  await site.text("#question", /projects/);
  await tabTo(site.page.getByLabel("Privacy loss"));
  await keyboard.press("ArrowRight");
  await tabTo(site.solveButton, "Shift+Tab");
  await keyboard.press("Enter");
  assert.match(await site.status(VERDICT), /voters left out/);
  await site.text("#public-body .figures", /ε = 1\.5/);

  await tabTo(site.page.getByRole("button", { name: "Download CSV" }));
  const downloading = site.page.waitForEvent("download");
  await keyboard.press("Space");
  assert.equal((await downloading).suggestedFilename(), "answer.csv");
});
