import assert from "node:assert/strict";
import { test } from "node:test";
import { runProgram } from "../program.js";
import { open, VERDICT } from "../site.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const thousandsIn = (name) => Number(/\$(\d+)K/.exec(name)[1]);

/** The numbers in the description of a picture, once it matches. */
async function numbersIn(site, name) {
  const picture = site.page.locator("#experiments").getByRole("img", { name });
  const [, ...numbers] = name.exec(await picture.getAttribute("aria-label"));
  return numbers.map(Number);
}

/** `obeys` checks the rules on a list of `[name, value]`. `sign` is 1 where less is better. */
const STORIES = {
  prices: {
    kind: "packing",
    people: 40_000,
    comparison: { lead: /reaches [\d.]+% of what an exact solver gets/, sign: -1 },
    origin: /Generated/,
    obeys(values) {
      const price = Object.fromEntries(values);
      const energy = price["Power, 10 kWh"] + price["Heat, 10 kWh"];
      return price["Bus, ride"] <= price["Parking, hour"] + 1e-6 && energy <= 3.5 + 1e-6;
    },
  },
  projects: {
    kind: "covering",
    people: 50_000,
    comparison: { lead: /and the best possible one/, sign: 1 },
    origin: /Generated/,
    obeys: (values) =>
      values.every(([, value]) => value === 0 || value === 1) &&
      sum(values.map(([name, value]) => value * thousandsIn(name))) <= 1000,
  },
  masts: {
    kind: "mixed",
    people: 41_412,
    comparison: { lead: /where an exact solver needs/, sign: 1 },
    origin: /GeoNames|Real postal/,
    obeys: (values) => sum(values.map(([, value]) => value)) <= 15 + 1e-6,
  },
};

for (const [story, { kind, people, origin, obeys, comparison }] of Object.entries(STORIES)) {
  test(`${story} opens solved, within its rules, compares like with like, and its program runs`, async (t) => {
    const site = await open(t, story);
    await site.text("#origin", origin);
    const [, verdict, percent] = VERDICT.exec(await site.status(VERDICT));

    const answer = await site.download("JSON");
    assert.deepEqual([answer.kind, answer.rows], [kind, people]);
    assert.match(answer.credit, origin);
    assert.ok(obeys(answer.variables.map(({ name, value }) => [name, value])));
    assert.equal(verdict.startsWith("Solved"), answer.status === "solved");
    assert.ok(answer.warnings.every(({ code }) => code !== "seeded"));
    const slack = Number(percent) - (100 * answer.violatedAtMost) / people;
    assert.ok(slack > -1e-6 && slack < 0.1, "the share is rounded up to a tenth of a percent");

    const pictures = [answer.variables[0].name, `by group. ${answer.groups[0].name}: ≤`];
    if (kind === "mixed") pictures.push(/A map .* West\s≤/);
    for (const name of pictures) await site.publicArea.getByRole("img", { name }).waitFor();
    const receipt = site.publicArea.getByRole("img", { name: "Where the privacy budget went" });
    assert.ok(await receipt.isHidden());
    await site.page.getByText("The privacy receipt").click();
    await receipt.waitFor();
    await site.text("#private-area #exact-count", /^Exactly/);
    if (kind === "mixed") await site.privateArea.getByRole("img", { name: "Who misses" }).waitFor();
    assert.doesNotMatch(await site.publicArea.innerHTML(), /Exact|Met:|Unreached:|The first/);

    const rows = await site.saveFrom("Download the example’s rows");
    const program = await site.program();
    await site.press("Compare with the exact answer");
    await site.text("#comparison-output > p", comparison.lead);
    const point = /at ε = 1, private \$?([\d.]+)[M%]? and exact \$?([\d.]+)/;
    const [achieved, exact] = await numbersIn(site, point);
    assert.ok(comparison.sign * (achieved - exact) >= 0, `${achieved} beats the exact ${exact}`);

    await site.page.close();
    const result = await runProgram(program, rows);
    assert.deepEqual([result.rows, result.groups.length], [people, answer.groups.length]);
    assert.ok(obeys(Object.entries(result.values)));
  });
}

test("the first screen names the field, the install line and a manual that opens", async (t) => {
  const site = await open(t, "file");
  await site.text(".masthead", /differential privacy.*npm install \S*private-lp/s);
  await site.page.getByRole("link", { name: "Read the manual" }).click();
  await site.page.locator('a[href="docs/api.html"]').first().click();
  await site.text("h2#budget", /Budget/);
  await site.text("table >> nth=0", /maximize/);
});

test("advice follows the controls, refuses too much noise and offers a cure", async (t) => {
  const site = await open(t);
  const { page } = site;
  const atOne = await site.text("#advice", /^Enough data/);
  await page.getByLabel("Privacy loss").press("ArrowRight");
  assert.notEqual(await site.text("#advice", /ε = 1\.5/), atOne);

  await page.getByLabel("Share that may miss out").press("Home");
  await site.text("#advice", /^Too much noise/);
  assert.ok(await site.solveButton.isDisabled());
  await site.solveButton.press("Enter");
  await site.status(/need more data/);

  await page.getByRole("button", { name: /^Allow .* to miss out/ }).click();
  await site.status(/^Ready\. The answer below is an earlier one/);
  await site.control("Share that may miss out").fill("6");
  await site.control("Cap for each group").fill("4");
  await site.text("#advice", /A group needs [\d,]+ households/);
  await page.getByLabel("Chance of a larger loss").selectOption("1 in 10,000");
  await site.text("#advice", /This δ is weak/);
});

test("Cancel keeps the earlier answer, and the next solve uses the settings shown", async (t) => {
  const site = await open(t);
  const { page } = site;
  const earlier = await site.download("JSON");
  await site.solveAndCancel();
  assert.deepEqual(await site.download("JSON"), earlier);

  await page.getByLabel("Method").selectOption("dense-mwu");
  await page.getByText("the example leaves them out").waitFor();
  await page.getByLabel("Privacy loss").press("End");
  await page.getByLabel("Chance of a larger loss").selectOption("1 in a billion");
  await site.solve();
  const { method, privacy } = await site.download("JSON");
  assert.deepEqual([method, privacy.epsilon, privacy.delta], ["dense-mwu", 8, 1e-9]);

  await page.getByRole("button", { name: "Replay the rounds" }).click();
  await site.text("#public-body", /Round \d+ of \d+/);
  await page.getByLabel("Privacy loss").press("Home");
  await page.getByLabel("Privacy loss").fill("6");
  await site.status(/an earlier one/);
  await site.text("#public-body .figures", /ε = 8/);
});

test("the spread appears by itself, and HiGHS is fetched only to change one person", async (t) => {
  const site = await open(t, "prices", { autoSpread: true });
  const isHighs = (url) => /highs|exact/.test(url);
  await site.page.locator("#spread").scrollIntoViewIfNeeded();
  await site.text("#spread", /12 solves of the same rows/);
  await numbersIn(site, /solve after solve.* \$[\d.]+ to \$[\d.]+/);
  assert.deepEqual(site.requests.filter(isHighs), []);

  await site.press("Change one person");
  const jump =
    /Exact, before: \$([\d.]+); Exact, after: \$([\d.]+); Private, before: .*Private, after/;
  const [before, after] = await numbersIn(site, jump);
  assert.ok(after < before / 2, `${before} to ${after}`);
  assert.ok(site.requests.some(isHighs));
  // The same button stops a panel. Pressed twice at once, it cannot be too late.
  await site.page.locator("#comparison-start").evaluate((each) => [each.click(), each.click()]);
  await site.text("#comparison-state", /^Stopped/);
  assert.doesNotMatch(await site.publicArea.innerHTML(), /Exact|HiGHS/);
});
