import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite, VERDICT } from "./site.js";

const open = useSite();

const STORIES = [
  { name: "Affordable prices", kind: "packing", people: 40_000, rowsEach: 1, origin: /Generated/ },
  { name: "Public projects", kind: "covering", people: 50_000, rowsEach: 1, origin: /Generated/ },
  {
    name: "Mast power",
    kind: "mixed",
    people: 41_412,
    rowsEach: 2,
    origin: /GeoNames|Real postal/,
  },
];

for (const { name, kind, people, rowsEach, origin } of STORIES) {
  test(`"${name}" solves, and announces what its export certifies`, async (t) => {
    const site = await open(t);
    await site.choose(name);
    await site.text("#origin", origin);
    const [, verdict, percent] = VERDICT.exec(await site.solve());

    const answer = await site.download("JSON");
    assert.equal(answer.kind, kind);
    assert.match(answer.credit, origin);
    assert.equal(answer.rows, people * rowsEach);
    assert.equal(answer.privacy.rowsPerPerson, rowsEach);
    assert.equal(answer.maxViolated * answer.rows, 0.05 * people);
    assert.equal(verdict.startsWith("Solved"), answer.status === "solved");
    assert.ok(answer.warnings.every(({ code }) => code !== "seeded"));
    const slack = Number(percent) - (100 * answer.violatedAtMost) / people;
    assert.ok(slack > -1e-6 && slack < 0.1, "the share is rounded up to a tenth of a percent");

    const exact = await site.text("#private-area #exact-count", /^Exactly/);
    const violated = Number(/[\d,]+/.exec(exact)[0].replace(",", ""));
    assert.ok(violated < 0.1 * people, exact);

    await site.publicArea.getByRole("img", { name: answer.variables[0].name }).waitFor();
    await site.publicArea.getByRole("img", { name: "Where the privacy budget went" }).waitFor();
    await site.privateArea
      .getByRole("img", { name: /Over the limit|Short of/ })
      .first()
      .waitFor();
    if (kind === "mixed") await site.privateArea.getByRole("img", { name: "Who misses" }).waitFor();
    assert.doesNotMatch(await site.publicArea.innerHTML(), /Exact|Met:|Unreached:|The first/);
  });
}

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
  await site.status(/^Ready\. Nothing is spent/);
  await page.getByLabel("Chance of a larger loss").selectOption("1 in 10,000");
  await site.text("#advice", /This δ is weak/);
});

test("Cancel leaves no answer, and the next solve uses the settings shown", async (t) => {
  const site = await open(t);
  const { page } = site;
  await site.solveAndCancel();
  assert.equal(await page.getByRole("button", { name: /Download|Cancel/ }).count(), 0);

  await page.getByLabel("Method").selectOption("dense-mwu");
  await page.getByLabel("Privacy loss").press("End");
  await page.getByLabel("Chance of a larger loss").selectOption("1 in a billion");
  await site.solve();
  const { method, privacy } = await site.download("JSON");
  assert.deepEqual([method, privacy.epsilon, privacy.delta], ["dense-mwu", 8, 1e-9]);

  await page.getByRole("button", { name: "Replay the rounds" }).click();
  await site.text("#public-body", /Round \d+ of \d+/);
  await page.getByLabel("Privacy loss").press("Home");
  await page.getByLabel("Privacy loss").fill("6");
  await site.status(/from earlier settings/);
  await site.text("#public-body .figures", /ε = 8/);
});

test("HiGHS is fetched only when asked for, and its comparison stays private", async (t) => {
  const site = await open(t);
  const isHighs = (url) => /highs|exact/.test(url);
  await site.solve();
  assert.deepEqual(site.requests.filter(isHighs), []);

  await site.privateArea.getByRole("button", { name: "Compare" }).click();
  const chart = site.privateArea.getByRole("img", { name: /Exact, same households/ });
  const description = await chart.getAttribute("aria-label", { timeout: 60_000 });
  assert.ok(site.requests.some(isHighs));
  assert.match(description, /load-share at ε = 1: .*dense-mwu at ε = 1: /);
  const millions = (label) => Number(new RegExp(`${label}: \\$([\\d.]+)M`).exec(description)[1]);
  assert.ok(millions("same households") >= millions("all households"));
  assert.ok(millions("same households") >= millions("load-share at ε = 4"));
  assert.doesNotMatch(await site.publicArea.innerHTML(), /Exact|HiGHS/);
});

test("the mast story is feasible at its opening tolerance, and a sweep can be stopped", async (t) => {
  const site = await open(t);
  await site.choose("Mast power");
  const compare = site.privateArea.getByRole("button", { name: "Compare" });
  // The same button stops the sweep. Pressed twice at once, it cannot be too late.
  await compare.evaluate((button) => [button.click(), button.click()]);
  await site.text("#comparison-state", /^Stopped/);
  await compare.click();
  await site.text("#comparison-chart", /HiGHS can serve all homes/);
});
