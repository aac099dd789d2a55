import assert from "node:assert/strict";
import { test } from "node:test";
import { computed, reactive, readonly, ref } from "@vue/reactivity";
import { createRequire } from "node:module";
import { root } from "../../scripts/lib/project.js";
import { largeMatrix, problemOf, SEEDED } from "../support/problems.js";

// This folder is a package of its own, so the name is looked up from the root.
const { Budget, solve } = createRequire(root)("private-lp");

const problem = problemOf("packing", largeMatrix(20_000, 3));
const newBudget = () => new Budget({ epsilon: 1.2, delta: 1e-6 });

const WRAPPERS = {
  ref: (budget) => ref(budget).value,
  "a reactive store": (budget) => reactive({ budget }).budget,
  readonly,
};

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  test(`a Budget in ${name} is charged, read and saved`, async (t) => {
    // Vue warns of a write through `readonly`.
    t.mock.method(console, "warn", () => {});
    const budget = newBudget();
    const proxy = wrap(budget);
    assert.notEqual(proxy, budget);
    const { privacy } = await solve(problem, { ...SEEDED, budget: proxy });
    assert.equal(budget.spent.rho, privacy.rho);
    for (const key of ["spent", "remaining", "neighbours"]) {
      assert.deepEqual(proxy[key], budget[key]);
    }
    assert.equal(JSON.stringify(proxy), JSON.stringify(budget));
    await assert.rejects(solve(problem, { ...SEEDED, budget: proxy }), {
      code: "budget-exhausted",
    });
  });
}

test("values computed from a Budget in a ref follow a charge", async () => {
  const budget = ref(newBudget());
  const views = [
    () => budget.value.spent.rho,
    () => budget.value.remaining.rho,
    () => JSON.stringify(budget.value),
  ];
  const cached = views.map((view) => computed(view));
  const before = cached.map(({ value }) => value);
  await solve(problem, { ...SEEDED, budget: budget.value });
  for (const [k, view] of views.entries()) {
    assert.notEqual(cached[k].value, before[k]);
    assert.equal(cached[k].value, view());
  }
});
