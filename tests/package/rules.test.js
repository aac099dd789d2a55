// Public rules, and the shapes of problem that go with them.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Budget, evaluateNonPrivate, plan, solve } from "private-lp";
import { plantedMixed, problemOf, randomRows, SEEDED } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { codesOf, solveChecked, solveTypical } from "../support/solving.js";
import { assertClose, dot } from "../support/validator.js";

const A = randomRows({ rows: 20_000, cols: 4, density: 0.7 });
const names = ["bus", "tram", "pool", "__proto__"];
const rules = [
  { sum: { bus: 1, tram: -2 }, equals: 0 },
  { sum: [0, 1, -1, 0], atLeast: -0.05, atMost: 0.05, name: "alike" },
  { sum: Float32Array.of(0, 0, 0, 1), atLeast: 0.01 },
];

for (const kind of ["packing", "covering"]) {
  describe(`rules in a ${kind} problem`, () => {
    const problem = { ...problemOf(kind, A), names, rules };

    test("hold in the answer and in every event, and most of the allowance is used", async () => {
      const { status, exact } = await solveChecked(problem);
      assert.equal(status, "solved");
      assert.ok(exact.violated > 0.04 * A.length, `${exact.violated}`);
    });

    test("hold with a target", async () => {
      const { objective: target } = await solveChecked(problem, { maxViolated: 0.15 });
      const { status, objective } = await solveChecked(problem, { target, maxViolated: 0.17 });
      assert.equal(status, "solved");
      assertClose(objective, target, 1e-6);
    });

    test("hold when they leave out nearly everyone, or rule out the target", async () => {
      const [harsh, target] = kind === "packing" ? [{ equals: 50 }, 1e3] : [{ equals: 0.1 }, 0.01];
      const stuck = { ...problem, rules: [...rules, { sum: [1, 1, 1, 1], ...harsh }] };
      assert.equal((await solveChecked(stuck)).status, "uncertified");
      assert.ok(codesOf(await solveChecked(stuck, { target })).includes("target-missed"));
    });

    test("cost next to nothing where they do not bind", async () => {
      const { objective } = await solveChecked(problemOf(kind, A));
      const slack = [{ sum: [1, 1, 1, 1], atMost: 1e9 }];
      assertClose((await solveChecked({ ...problem, rules: slack })).objective, objective, 0.03);
    });

    test('"total" does as well as the true sums, and estimates them', async () => {
      const goal = kind === "packing" ? "maximize" : "minimize";
      const b = A.map((_, i) => 100 * (1 + (i % 3)));
      const sums = names.map((_, j) => A.reduce((sum, row) => sum + row[j], 0));
      const known = await solveTypical({ [goal]: sums, [kind]: { A, b } });
      const estimated = { [goal]: "total", [kind]: { A, b } };
      const { x, objective, status } = await solveTypical(estimated);
      assert.equal(status, "solved");
      assertClose(dot(sums, x), known.objective, 0.04);
      assertClose(objective, dot(sums, x), 0.02);
      assert.notEqual(objective, dot(sums, x));
      assertClose((await evaluateNonPrivate(estimated, x)).objective, dot(sums, x));
    });

    test("with no objective, a budget serves as many as the same target does", async () => {
      const costs = problem.maximize ?? problem.minimize;
      const { objective } = await solveChecked(problemOf(kind, A), { maxViolated: 0.2 });
      const budget = { sum: costs, [kind === "packing" ? "atLeast" : "atMost"]: objective };
      const serving = { [kind]: { A }, rules: [budget] };
      const result = await solveChecked(serving);
      assert.deepEqual([result.status, result.objective], ["solved", null]);
      assert.ok(result.exact.violated < 0.205 * A.length, `${result.exact.violated}`);
      assert.equal((await solveChecked(serving, { maxViolated: 0.05 })).status, "uncertified");
    });

    test("a target that the bounds rule out is missed, by name", async () => {
      const bounded = { ...problemOf(kind, A), lower: 0.1, upper: 0.2 };
      for (const method of ["load-share", "dense-mwu"]) {
        const result = await solveChecked(bounded, {
          target: kind === "packing" ? 9 : 0.01,
          method,
        });
        assert.equal(result.status, "uncertified");
        assert.ok(codesOf(result).includes("target-missed"));
        assertClose(result.objective, kind === "packing" ? 1.2 : 0.6, 1e-6);
      }
    });

    test("with a target, maxViolated changes nothing but the status and its warning", async () => {
      const { objective: target } = await solveChecked(problemOf(kind, A), { maxViolated: 0.15 });
      for (const method of ["load-share", "dense-mwu"]) {
        const at = (maxViolated) =>
          solveChecked(problemOf(kind, A), { target, method, maxViolated });
        const [usual, strict, loose] = [await at(undefined), await at(0.05), await at(0.5)];
        assert.deepEqual([strict.x, strict.privacy], [loose.x, loose.privacy]);
        assert.match(usual.warnings[0].message, /only its default.*no objective/);
        assert.doesNotMatch(strict.warnings[0].message, /default/);
      }
    });
  });
}

test("a mixed problem takes either objective", async () => {
  const blocks = plantedMixed({ rows: 10_000, cols: 4 });
  const options = { rowsPerPerson: 1 };
  const least = await solveTypical({ ...blocks, minimize: [1, 1, 1, 1] }, options);
  const most = await solveTypical({ ...blocks, maximize: [1, 1, 1, 1] }, options);
  assert.deepEqual([least.status, most.status], ["solved", "solved"]);
  // Equal x meets every row from 0.7 to 1.3.
  assert.ok(
    least.objective < 1.03 * 2.8 && most.objective > 0.97 * 5.2,
    `${least.objective}, ${most.objective}`,
  );
  const aimed = await solveChecked(
    { ...blocks, maximize: [1, 1, 1, 1] },
    { ...options, target: 4.5 },
  );
  assert.ok(aimed.objective >= 4.5 && aimed.exact.violated < 100, `${aimed.exact.violated}`);
});

test("500 rules hold on 500 variables", async () => {
  const random = seededRandom(5);
  const inside = Array.from({ length: 500 }, () => 0.05 * random());
  const many = inside.map((_, k) => {
    const sum = inside.map(() => (random() < 0.02 ? random() - 0.5 : 0));
    return {
      sum,
      ...(k % 4 === 0
        ? { equals: dot(sum, inside) }
        : { atMost: dot(sum, inside) + 0.01 * random() }),
    };
  });
  const wide = randomRows({ rows: 6000, cols: 500, density: 0.02 });
  const { status } = await solveChecked({ ...problemOf("packing", wide), rules: many });
  assert.equal(status, "solved");
});

test("rules that contradict each other are refused by name, with nothing read or spent", async () => {
  const budget = new Budget({ epsilon: 1, delta: 1e-6 });
  const problem = { ...problemOf("packing", unreadableRows(20_000, 4)), names };
  const clash = [
    ...rules,
    { sum: { tram: 1 }, atLeast: 2, name: "floor" },
    { sum: { pool: 1 }, atMost: 1, name: "cap" },
  ];
  await assert.rejects(solve({ ...problem, rules: clash }, { ...SEEDED, budget }), (error) => {
    assert.doesNotMatch(error.message, /rules\[[02]\]/);
    return refusal("invalid-problem", /"alike"/, /"floor"/, /"cap"/)(error);
  });
  await assert.rejects(
    solve({ ...problem, upper: 1, rules: [clash[3]] }, { ...SEEDED, budget }),
    refusal("invalid-problem", /"floor"/, /"tram"/),
  );
  assert.equal(budget.spent.rho, 0);
});

test("a malformed rule is refused by its place", async () => {
  const problem = { ...problemOf("packing", A), names };
  for (const [rule, pattern] of [
    [{ sum: { trum: 1 }, atMost: 1 }, /"trum".*"tram"/],
    [{ sum: [1, 1], atMost: 1 }, /sum has length 2/],
    [{ sum: { bus: "1" }, atMost: 1 }, /sum\.bus/],
    [{ sum: { bus: NaN }, atMost: 1 }, /NaN/],
    [{ sum: { bus: 1 }, atMost: NaN }, /NaN/],
    [{ sum: { bus: 1 }, atMost: "1" }, /atMost/],
    [{ sum: { bus: 1 } }, /no limit/],
    [{ sum: { bus: 1 }, max: 1 }, /"max"/],
    [{ atMost: 1 }, /sum.*missing/],
  ]) {
    const solving = solve({ ...problem, rules: [rules[0], rule] }, SEEDED);
    await assert.rejects(solving, refusal("invalid-problem", /rules\[1\]/, pattern));
  }
  await assert.rejects(
    solve({ ...problem, names: undefined, rules }, SEEDED),
    refusal("invalid-problem", /no names/),
  );
});

test("values has x by name, and a result survives JSON", async () => {
  const result = await solve({ ...problemOf("packing", A), names }, SEEDED);
  assert.deepEqual(
    Object.entries(result.values),
    names.map((name, j) => [name, result.x[j]]),
  );
  assert.deepEqual(JSON.parse(JSON.stringify(result)), { ...result, x: [...result.x] });
  assert.deepEqual(structuredClone(result), result);
  const repeated = await solve({ ...problemOf("packing", A), names: ["a", "b", "a", "c"] }, SEEDED);
  assert.ok(codesOf(repeated).includes("repeated-name"));
});

test("a block that can only be a rule, and blocks of equal size, get warnings", async () => {
  const budgetAsRow = await solveChecked({ covering: { A }, packing: { A: [[1, 1, 1, 1]] } });
  assert.match(budgetAsRow.warnings.find(({ code }) => code === "small-block").message, /`rules`/);
  const blocks = plantedMixed({ rows: 5000, cols: 4 });
  assert.ok(codesOf(await solveChecked(blocks)).includes("equal-blocks"));
  assert.ok(!codesOf(await solveChecked(blocks, { rowsPerPerson: 2 })).includes("equal-blocks"));
});

test("a variable with no cost is named by both methods, unless a rule limits it", async () => {
  const problem = { minimize: [0, 1, 1, 1], covering: { A }, names };
  for (const method of ["load-share", "dense-mwu"]) {
    const { warnings } = await solveChecked(problem, { method });
    assert.match(warnings.find(({ code }) => code === "runaway-variable").message, /"bus"/);
  }
  const limited = await solveTypical({
    ...problem,
    rules: [{ sum: { bus: 1, tram: 1 }, atMost: 2 }],
  });
  assert.ok(!codesOf(limited).includes("runaway-variable"));
  assertClose(limited.x[0] + limited.x[1], 2, 0.01);
});

test("plan foretells every shape, and dense-mwu refuses each addition", async () => {
  const person = A.map((_, i) => i >> 1);
  const group = A.map((_, i) => (i >> 1) % 2);
  const rows = A.length;
  const packing = problemOf("packing", A);
  for (const [problem, size, more] of [
    [
      { ...packing, names, rules },
      { rows, rules: true },
    ],
    [
      { ...packing, maximize: "total" },
      { rows, objective: "total" },
    ],
    [{ packing: { A } }, { rows, objective: "none" }],
    [
      { ...packing, covering: { A, b: 0.01 } },
      { kind: "mixed", rows: { packing: rows, covering: rows }, objective: "maximize" },
    ],
    [{ ...packing, packing: { A, person } }, { people: rows / 2 }],
    [
      { ...packing, packing: { A, group }, groups: [0, 1] },
      { rows, groups: 2 },
      { maxViolatedPerGroup: 0.1 },
    ],
    [packing, {}, { headcount: 15_000 }],
    [
      { ...packing, integer: [1] },
      { rows, integer: true },
    ],
    [
      { ...packing, integer: true, upper: 1 },
      { rows, integer: "yes-or-no" },
    ],
  ]) {
    const options = { ...SEEDED, ...more };
    const planning = (method) =>
      plan({ kind: "packing", cols: 4, ...size }, { ...options, method });
    const result = await solve(problem, options);
    assert.deepEqual((await planning()).privacy, result.privacy);
    const refused = refusal("invalid-options", /dense-mwu/, /load-share/);
    await assert.rejects(solve(problem, { ...options, method: "dense-mwu" }), refused);
    await assert.rejects(planning("dense-mwu"), refused);
  }
});
