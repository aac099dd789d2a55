import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { Budget, plan, solve } from "private-lp";
import { problemOf, randomRows, SEEDED } from "../support/problems.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { assertClose } from "../support/validator.js";

const SIZE = { kind: "packing", rows: 20_000, cols: 3 };
const A = randomRows(SIZE);
const problem = problemOf("packing", A);
const exhausted = refusal("budget-exhausted");

const newBudget = () => new Budget({ epsilon: 1, delta: 1e-6 });
const spend = (budget, options, on = problem) =>
  solve(on, { ...SEEDED, maxViolated: 0.3, budget, ...options });

test("a new budget holds the largest rho of its epsilon and delta", () => {
  const figures = [
    [1, 1e-6, 0.02435597],
    [1, 1e-5, 0.030556595],
    [0.1, 1e-6, 0.00032104769],
    [8, 1e-9, 0.73283329],
  ];
  for (const [epsilon, delta, rho] of figures) {
    const { spent, remaining } = new Budget({ epsilon, delta });
    assert.deepEqual(spent, { epsilon: 0, delta, rho: 0 });
    assert.deepEqual([remaining.epsilon, remaining.delta], [epsilon, delta]);
    assertClose(remaining.rho, rho, 1e-7);
  }
});

test("its conversion agrees with the core's in both directions, at the extremes too", async () => {
  for (const epsilon of [1e-3, 0.1, 1, 8, 1000]) {
    for (const delta of [1e-300, 1e-30, 1e-9, 1e-3, 0.5]) {
      const { rho } = (await plan(SIZE, { epsilon, delta })).privacy;
      const cap = new Budget({ epsilon, delta }).remaining.rho;
      assert.ok(rho <= cap, `a solve at (${epsilon}, ${delta}) costs ${rho}, over ${cap}`);
      assertClose(rho, cap, 1e-8);
      const saved = { version: 1, epsilon: 2 * epsilon, delta, spentRho: rho };
      assertClose(Budget.fromJSON(saved).spent.epsilon, epsilon, 1e-5);
    }
  }
});

test("one solve at the budget's own epsilon fits, and uses it up", async () => {
  const budget = newBudget();
  await spend(budget);
  assertClose(budget.spent.epsilon, 1, 1e-8);
  assert.deepEqual(budget.remaining, { epsilon: 0, delta: 1e-6, rho: 0 });
  await assert.rejects(spend(budget), refusal("budget-exhausted", /used up/));
});

test("solves add up in rho, and a solve at remaining.epsilon fits", async () => {
  const budget = newBudget();
  const first = await spend(budget, { epsilon: 0.5 });
  const second = await spend(budget, { epsilon: 0.6, rowsPerPerson: 2 });
  assert.equal(budget.spent.rho, first.privacy.rho + second.privacy.rho);
  assert.ok(budget.spent.epsilon > 0.6 && budget.spent.epsilon < 0.85);

  const { epsilon } = budget.remaining;
  const advice = new RegExp(`epsilon ${epsilon} or less`);
  const slightlyMore = spend(budget, { epsilon: epsilon * 1.0001 });
  await assert.rejects(slightlyMore, refusal("budget-exhausted", advice));
  await spend(budget, { epsilon });
  assert.equal(budget.remaining.rho, 0);
});

test("an overspend is refused before the rows are read", async () => {
  const unreadable = problemOf("packing", unreadableRows(20_000, 3));
  await assert.rejects(spend(newBudget(), { epsilon: 2 }, unreadable), exhausted);
});

test("of concurrent solves, exactly those that fit are run", async () => {
  const budget = newBudget();
  const released = new Set();
  const start = (_, i) => spend(budget, { epsilon: 0.5, onProgress: () => released.add(i) });
  const outcomes = await Promise.allSettled(Array.from({ length: 6 }, start));
  const solved = outcomes.filter(({ value }) => value);
  assert.deepEqual([solved.length, released.size], [3, 3]);
  for (const { reason } of outcomes.filter(({ reason }) => reason)) exhausted(reason);
  assertClose(budget.spent.rho, 3 * solved[0].value.privacy.rho);
});

test("the charge comes before the first release, and stays after an abort", async () => {
  const budget = newBudget();
  const controller = new AbortController();
  const onProgress = () => controller.abort(budget.spent.rho);
  const solving = spend(budget, { signal: controller.signal, onProgress });
  await assert.rejects(solving, (spentThen) => spentThen > 0.024 && spentThen === budget.spent.rho);
});

test("refused input and an early abort cost nothing", async () => {
  const budget = newBudget();
  const badLastRow = problemOf("packing", A.with(-1, [1, NaN, 1]));
  await assert.rejects(spend(budget, {}, badLastRow), refusal("invalid-problem"));
  await assert.rejects(spend(budget, { beta: 2 }), refusal("invalid-options"));
  await assert.rejects(spend(budget, { maxViolated: 1e-4 }), refusal("too-few-rows"));
  await assert.rejects(spend(budget, { signal: AbortSignal.abort() }), { name: "AbortError" });
  assert.equal(budget.spent.rho, 0);
});

test("with no secure random source, a solve fails and costs nothing", async (t) => {
  t.mock.method(globalThis.crypto, "getRandomValues", () => assert.fail("no entropy"));
  const budget = newBudget();
  const solving = spend(budget, { unsafeSeed: undefined });
  await assert.rejects(solving, refusal("load-failed", /secure random source/));
  assert.equal(budget.spent.rho, 0);
});

test("it survives JSON, as an object or as text", async () => {
  const budget = newBudget();
  await spend(budget, { epsilon: 0.8 });
  assert.equal(budget.toJSON().version, 1);
  for (const saved of [budget.toJSON(), JSON.stringify(budget)]) {
    const restored = Budget.fromJSON(saved);
    assert.deepEqual([restored.spent, restored.remaining], [budget.spent, budget.remaining]);
    await assert.rejects(spend(restored, { epsilon: 0.8 }), exhausted);
  }
});

/** Users have saved these. Add to them, and never change one. */
const STORED = {
  replace: '{"version":1,"epsilon":1,"delta":0.000001,"spentRho":0.01}',
  "add-remove":
    '{"version":2,"epsilon":1,"delta":0.000001,"neighbours":"add-remove","spentRho":0.01}',
};

for (const [neighbours, text] of Object.entries(STORED)) {
  const saved = JSON.parse(text);

  test(`version ${saved.version} opens as "${neighbours}", and is saved as it was`, () => {
    const budget = Budget.fromJSON(text);
    assert.equal(budget.neighbours, neighbours);
    assert.equal(budget.spent.rho, 0.01);
    assertClose(budget.remaining.rho, 0.01435597, 1e-7);
    for (const loss of [budget.spent, budget.remaining]) {
      assert.deepEqual(Object.keys(loss), ["epsilon", "delta", "rho"]);
    }
    assert.equal(JSON.stringify(budget), text);
    const fresh = new Budget({ epsilon: 1, delta: 1e-6, neighbours });
    assert.deepEqual(fresh.toJSON(), { ...saved, spentRho: 0 });
  });

  test(`damaged JSON of version ${saved.version} is refused`, () => {
    const damaged = [
      ...[undefined, null, [], {}, "null", { ...saved, spent: 0 }, { ...saved, spentRho: 0.03 }],
      ...[3 - saved.version, 3].map((version) => ({ ...saved, version })),
      { ...saved, neighbours: "replace" },
      ...Array.from(text, (_, length) => text.slice(0, length)),
      ...Object.keys(saved).flatMap((key) =>
        [undefined, null, "1", -1, NaN, Infinity].map((value) => ({ ...saved, [key]: value })),
      ),
    ];
    for (const json of damaged) {
      assert.throws(() => Budget.fromJSON(json), refusal("invalid-options", /saved budget/));
    }
  });
}

test("wrong limits are refused", () => {
  const limits = [undefined, { epsilon: 1 }, { epsilon: 0, delta: 0.1 }, { eps: 1, delta: 0.1 }];
  for (const limit of limits) assert.throws(() => new Budget(limit), refusal("invalid-options"));
});

test("its state cannot be changed from outside", async () => {
  const budget = newBudget();
  await spend(budget);
  budget.spent.rho = 0;
  assert.ok(budget.spent.rho > 0);
  assert.deepEqual(Object.keys(budget), []);
  const members = Object.getOwnPropertyNames(Budget.prototype).sort();
  assert.deepEqual(members, ["constructor", "neighbours", "remaining", "spent", "toJSON"]);
});

test("the CommonJS copy's budget is charged by the ES module's solve", async () => {
  const commonJs = createRequire(import.meta.url)("private-lp");
  assert.notEqual(commonJs.Budget, Budget);
  const budget = new commonJs.Budget({ epsilon: 1, delta: 1e-6 });
  await spend(budget);
  await assert.rejects(spend(budget), exhausted);
});

test("behind a proxy that wraps all it hands out and drops writes, it still works", async () => {
  const wrap = (target) =>
    new Proxy(target, {
      get(...args) {
        const value = Reflect.get(...args);
        return Object(value) === value ? wrap(value) : value;
      },
      set: () => true,
    });
  const budget = newBudget();
  const proxy = wrap(budget);
  const { privacy } = await spend(proxy, { epsilon: 0.8 });
  assert.deepEqual([budget.spent.rho, proxy.spent.rho], [privacy.rho, privacy.rho]);
  assert.deepEqual([proxy.remaining.rho, proxy.neighbours], [budget.remaining.rho, "replace"]);
  assert.equal(JSON.stringify(proxy), JSON.stringify(budget));
  await assert.rejects(spend(proxy, { epsilon: 0.8 }), exhausted);
});
