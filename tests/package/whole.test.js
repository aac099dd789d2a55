// Whole variables, against the best of all choices.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Budget, plan, solve } from "private-lp";
import { problemOf, randomRows, SEEDED, toCsr } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { election } from "../support/realistic.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { solveChecked, solveTypical } from "../support/solving.js";
import { dot, measure } from "../support/validator.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Every x with whole values from 0 to `upper`. */
function* allChoices(cols, upper) {
  for (let code = 0; code < (upper + 1) ** cols; code++) {
    yield Array.from({ length: cols }, (_, j) => Math.floor(code / (upper + 1) ** j) % (upper + 1));
  }
}

const obeys = (rules, x) =>
  rules.every(({ sum, atMost, equals }) => dot(sum, x) <= atMost || dot(sum, x) === equals);

for (const [name, rows, b, scale, more] of [
  ["300 approval ballots", 300, 1, () => 1, []],
  ["a need of two", 2000, 2, () => 1, []],
  ["points", 2000, 5, (i, j) => 1 + ((i + 3 * j) % 5), []],
  ["exactly three projects", 2000, 1, () => 1, [{ sum: Array(10).fill(1), equals: 3 }]],
]) {
  test(`${name}: whole projects within the budget serve nearly the most`, async () => {
    const { minimize: costs, covering } = election({ rows, cols: 10, approvals: 3, seed: 4 });
    const A = toCsr(covering.A.map((row, i) => row.map((value, j) => value * scale(i, j))));
    const rules = [{ sum: costs, atMost: 0.35 * sum(costs) }, ...more];
    const problem = { covering: { A, b }, upper: 1, integer: true, rules };
    const feasible = [...allChoices(10, 1)].filter((x) => obeys(rules, x));
    const most = rows - Math.min(...feasible.map((x) => measure(problem, x).violated));
    const served = [];
    for (const unsafeSeed of [1, 2, 3]) {
      const { status, x, exact } = await solveChecked(problem, { unsafeSeed });
      assert.ok(status === "solved" && obeys(rules, x));
      served.push(rows - exact.violated);
    }
    assert.ok(sum(served) / 3 > 0.95 * most, `${served} of ${most}`);
  });
}

for (const [kind, cols, upper, b] of [
  ["packing", 8, 1, 2.5],
  ["covering", 8, 1, 0.4],
  ["packing", 4, 5, 8],
  ["covering", 4, 5, 2],
]) {
  test(`${kind} with whole numbers up to ${upper} is near the best of them`, async () => {
    const A = toCsr(randomRows({ rows: 6000, cols, density: 0.8 }));
    const costs = Array.from({ length: cols }, (_, j) => 2 + ((7 * j) % 5));
    const [goal, sign] = kind === "packing" ? ["maximize", 1] : ["minimize", -1];
    const problem = { [goal]: costs, [kind]: { A, b }, upper, integer: true };
    const best = [...allChoices(cols, upper)]
      .sort((x, y) => sign * (dot(costs, y) - dot(costs, x)))
      .find((x) => measure(problem, x).violated <= 0.09 * A.rows);
    const { status, objective } = await solveTypical(problem, { maxViolated: 0.1 });
    assert.equal(status, "solved");
    assert.ok(
      (objective / dot(costs, best)) ** sign > 0.88,
      `${objective} for ${dot(costs, best)}`,
    );

    const target = dot(costs, best);
    const aimed = await solveChecked(problem, { target, maxViolated: 0.2 });
    assert.ok(
      aimed.status === "solved" && sign * aimed.objective >= sign * target,
      JSON.stringify(aimed.warnings),
    );
  });
}

test("both blocks take whole choices, with or without an objective", async () => {
  const A = randomRows({ rows: 6000, cols: 8 });
  const blocks = { covering: { A, b: 0.5 }, packing: { A, b: 5 }, upper: 1, integer: true };
  const free = await solveChecked(blocks);
  const cheap = await solveChecked({ ...blocks, minimize: Array(8).fill(1) });
  assert.deepEqual([free.status, cheap.status], ["solved", "solved"]);
  assert.ok(cheap.objective <= sum(free.x) && free.exact.violated <= cheap.exact.violated);
});

test("a whole switch opens a variable that is not whole", async () => {
  const A = randomRows({ rows: 8000, cols: 2 }).map((row) => [...row, 0, 0]);
  const { status, values } = await solveTypical({
    names: ["a", "b", "openA", "openB"],
    minimize: [1, 1, 0.5, 50],
    covering: { A },
    upper: [Infinity, Infinity, 1, 1],
    integer: ["openA", 3],
    rules: [
      { sum: { a: 1, openA: -200 }, atMost: 0 },
      { sum: { b: 1, openB: -200 }, atMost: 0 },
    ],
  });
  assert.deepEqual([status, values.openA], ["solved", 1]);
});

test("200 projects obey 20 rules, to the last cent", async () => {
  const random = seededRandom(1);
  const { covering } = election({ rows: 3000, cols: 200, approvals: 5 });
  const rules = Array.from({ length: 20 }, () => {
    const costs = covering.A[0].map(() => Math.round(1e8 * random()));
    return { sum: costs, atMost: Math.round(sum(costs) / 10) };
  });
  const { x, exact } = await solveChecked({ covering, upper: 1, integer: true, rules });
  assert.ok(obeys(rules, x) && exact.violated < 1200, `${exact.violated}`);
});

test("rules that no whole x obeys are refused, or aborted, with nothing spent", async () => {
  const budget = new Budget({ epsilon: 1, delta: 1e-6 });
  const problem = { ...problemOf("packing", unreadableRows(9000, 40)), integer: true, upper: 1 };
  const odd = { ...problem, rules: [{ sum: Array(40).fill(2), equals: 21 }] };
  const refuses = (wrong, pattern) =>
    assert.rejects(solve(wrong, { ...SEEDED, budget }), refusal("invalid-problem", pattern));
  await refuses(odd, /fractions.*whole/);
  await refuses({ ...problem, lower: 0.2, upper: 0.8 }, /No whole number/);
  await refuses({ ...problem, integer: [40] }, /integer\[0\]/);
  await refuses({ ...problem, integer: "all" }, /integer must be/);
  const stop = new AbortController();
  setTimeout(() => stop.abort(), 5);
  await assert.rejects(solve(odd, { ...SEEDED, budget, signal: stop.signal }), {
    name: "AbortError",
  });
  assert.equal(budget.spent.rho, 0);
});

test("with no allowance to certify, small inputs are accepted", async () => {
  const size = { kind: "covering", cols: 20, objective: "none" };
  const accepts = async (more) => (await plan({ ...size, ...more }, SEEDED)).ok;
  assert.ok(await accepts({ rows: 300 }));
  assert.ok(await accepts({ rows: 60, integer: "yes-or-no" }));
  assert.ok(!(await accepts({ rows: 20, integer: "yes-or-no" })));
});
