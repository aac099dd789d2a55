import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { plan, solve } from "private-lp";
import { problemOf, randomRows, SEEDED } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { planted } from "../support/realistic.js";
import { refusal, unreadableRows } from "../support/refusal.js";
import { assertClose, assertValid, measure } from "../support/validator.js";

const TUNED = { ...SEEDED, method: "dense-mwu", beta: 1e-3 };
const THEOREM = { ...SEEDED, schedule: "theorem", tolerance: 0.5 };

/** Rows that take the patterns in turn. Entries stray by up to 2%, always in the row's favour. */
function rowsNear(side, rows, patterns) {
  const random = seededRandom(rows);
  const cols = patterns[0].length;
  const data = Float64Array.from({ length: rows * cols }, (_, k) => {
    const entry = patterns[Math.floor(k / cols) % patterns.length][k % cols];
    return entry * (1 + (side === "packing" ? -0.02 : 0.02) * random());
  });
  return { A: { rows, cols, data } };
}

/** Asserts the theorem's promise on a problem where equal x, at any useful scale, breaks it. */
async function assertTheoremHolds(problem, options) {
  const { packing, covering } = problem;
  const { cols, rows } = (packing ?? covering).A;
  const kind = packing && covering ? "mixed" : packing ? "packing" : "covering";
  const size = kind === "mixed" ? { packing: rows, covering: covering.A.rows } : rows;
  const { theorem } = await plan({ kind, rows: size, cols }, options);
  assert.equal(theorem.vacuous, false);

  const totals = kind === "mixed" ? Array.from({ length: 80 }, (_, k) => 2 ** (k / 4 - 10)) : [1];
  for (const total of totals) {
    const equal = measure(problem, new Array(cols).fill(total / cols), options.tolerance);
    assert.ok(equal.violated > theorem.violations);
  }

  const result = await solve(problem, options);
  const { violated, objective } = measure(problem, result.x, options.tolerance);
  assert.ok(violated <= theorem.violations, `${violated} rows against ${theorem.violations}`);
  if (kind === "packing") assert.ok(objective >= 1 - options.tolerance);
  if (kind === "covering") assertClose(objective, 1);
  return theorem;
}

describe("the theorems hold where they are not vacuous", () => {
  const ones = [1, 1, 1];
  const packing = (rows) => ({
    maximize: ones,
    packing: rowsNear("packing", rows, [[2.5, 2.5, 1]]),
  });
  const covering = (rows) => ({
    minimize: ones,
    covering: rowsNear("covering", rows, [[0.1, 0.1, 1]]),
  });
  const pure = { ...THEOREM, target: 1 };

  test("Algorithm 1", async () => {
    const options = { ...pure, epsilon: 8, known: { maxEntry: 2.5 } };
    const { violations } = await assertTheoremHolds(packing(400_000), options);
    assertClose(violations, 170_000, 0.01);
  });

  test("Algorithm 1, clipped", () =>
    assertTheoremHolds(packing(20_000), { ...pure, epsilon: 2e4, clip: true }));

  test("Algorithm 2", () =>
    assertTheoremHolds(covering(200_000), { ...pure, epsilon: 8, known: { maxEntry: 1.02 } }));

  test("Algorithm 2, clipped", () =>
    assertTheoremHolds(covering(2000), { ...pure, epsilon: 1e11, clip: true }));

  test("Algorithm 3", () => {
    const withWaste = (waste) =>
      [
        [2, 0],
        [0, 2],
      ].map((row) => [...row, waste, waste, waste, waste]);
    const problem = {
      packing: rowsNear("packing", 1000, withWaste(2)),
      covering: rowsNear("covering", 1000, withWaste(0)),
    };
    return assertTheoremHolds(problem, {
      ...THEOREM,
      epsilon: 1e9,
      known: { maxEntry: 2.04, total: 1 },
    });
  });

  test("Algorithm 4", () => {
    const problem = {
      packing: rowsNear("packing", 48, [[1, 50]]),
      covering: rowsNear("covering", 48, [[1, 0.01]]),
    };
    const known = { columnMaxRange: [0.5, 64] };
    return assertTheoremHolds(problem, {
      ...THEOREM,
      epsilon: 1e22,
      tolerance: 0.9,
      clip: true,
      known,
    });
  });
});

test("a vacuous theorem is reported by plan, and refused with the size that would do", async () => {
  const options = { ...THEOREM, tolerance: 0.1, target: 2, known: { maxEntry: 1 } };
  const size = { kind: "packing", rows: 100_000, cols: 32 };
  const { ok, theorem, reason } = await plan(size, options);
  assert.deepEqual([ok, theorem.rounds, theorem.vacuous], [false, 46_052, true]);
  assertClose(theorem.violations, 3.29e7, 0.002);

  const needed = Number(/at least ([\d,]+) rows/.exec(reason)[1].replaceAll(",", ""));
  assert.equal((await plan({ ...size, rows: needed }, options)).ok, true);
  const solving = solve(problemOf("packing", unreadableRows(size.rows, size.cols)), options);
  await assert.rejects(solving, refusal("too-few-rows", /vacuous/, /at least [\d,]+ rows/));
});

describe("the tuned schedule", () => {
  const problem = problemOf("covering", randomRows({ rows: 20_000, cols: 6 }));

  for (const [name, clip, most] of [
    ["Algorithm 3", false, 0.05],
    ["Algorithm 4", true, 0.1],
  ]) {
    test(`${name} violates at most ${100 * most}% of a planted mixed problem`, async () => {
      const mixed = planted({ rows: 40_000, cols: 16, slack: 0.5 });
      const options = { ...TUNED, clip, tolerance: 0.1 };
      const { violated, rows } = assertValid(mixed, options, await solve(mixed, options));
      assert.ok(violated <= most * rows, `${violated} rows`);
    });
  }

  test("charges for each value that it has to estimate", async () => {
    const estimatesOf = async (options) => {
      const { privacy } = await solve(problem, { ...TUNED, ...options });
      return privacy.steps.map((step) => step.name).filter((name) => name.startsWith("estimate"));
    };
    const untold = await estimatesOf({});
    assert.ok(untold.includes("estimate of OPT or V"));
    assert.ok(untold.includes("estimate of the largest entry"));
    assert.deepEqual(await estimatesOf({ target: 2, known: { maxEntry: 3 } }), []);
  });

  test("keeps its promises when a known value is wrong", async () => {
    for (const maxEntry of [1e-9, 1e9]) {
      const options = { ...TUNED, known: { maxEntry } };
      assertValid(problem, options, await solve(problem, options));
    }
  });

  test("reports at most 200 rounds, the same for any rows, and ends on the last", async () => {
    const roundsOf = async (seed) => {
      const seen = [];
      const onProgress = ({ round, rounds }) => seen.push([round, rounds]);
      const A = randomRows({ rows: 20_000, cols: 6, seed, density: 1 / seed });
      await solve(problemOf("packing", A), { ...TUNED, onProgress });
      return seen;
    };
    const seen = await roundsOf(1);
    assert.ok(seen.length > 10 && seen.length <= 200);
    assert.equal(seen.at(-1)[0], seen.at(-1)[1]);
    assert.deepEqual(await roundsOf(5), seen);
  });
});
