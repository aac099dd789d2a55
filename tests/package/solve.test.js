import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { solve } from "private-lp";
import { plantedMixed, problemOf, randomRows, SEEDED } from "../support/problems.js";
import { assertClose, assertValid, measure } from "../support/validator.js";

const A = randomRows({ rows: 20_000, cols: 6 });
const OPTIONS = { ...SEEDED, beta: 1e-3 };

async function solveValid(problem, extra = {}) {
  const options = { ...OPTIONS, ...extra };
  const result = await solve(problem, options);
  return { ...result, exact: assertValid(problem, options, result) };
}

for (const kind of ["packing", "covering"]) {
  describe(kind, () => {
    const problem = problemOf(kind, A);
    const isBetter = (one, other) => (kind === "packing" ? one > other : one < other);

    test("is solved, and uses most of its allowance", async () => {
      const { status, method, exact } = await solveValid(problem);
      assert.equal(status, "solved");
      assert.equal(method, "load-share");
      assert.ok(exact.violated > 0.025 * A.length, `only ${exact.violated} rows are violated`);
    });

    test("gains from a larger maxViolated, and from a tolerance", async () => {
      const strict = await solveValid(problem);
      for (const extra of [{ maxViolated: 0.2 }, { tolerance: 0.2 }]) {
        const loose = await solveValid(problem, extra);
        assert.equal(loose.status, "solved");
        assert.ok(isBetter(loose.objective, strict.objective), JSON.stringify(extra));
      }
    });

    test("reaches a target, and maxViolated then decides only the status", async () => {
      const { objective: target } = await solveValid(problem, { maxViolated: 0.15 });
      const loose = await solveValid(problem, { target, maxViolated: 0.25 });
      const strict = await solveValid(problem, { target, maxViolated: 0.05 });
      assertClose(loose.objective, target, 1e-6);
      assertClose(strict.objective, target, 1e-6);
      assert.deepEqual([loose.status, strict.status], ["solved", "uncertified"]);
      assert.ok(strict.warnings.some(({ code }) => code !== "seeded"));
    });

    test("takes one b for all rows, or one for each", async () => {
      const one = await solveValid(problemOf(kind, A, 8));
      const each = await solveValid(problemOf(kind, A, new Float32Array(A.length).fill(8)));
      assert.deepEqual(each.x, one.x);
      const bounds = A.map((_, i) => 1 + (i % 7));
      assert.equal((await solveValid(problemOf(kind, A, bounds))).status, "solved");
    });

    test("keeps to bounds that cut off its free answer", async () => {
      const free = await solveValid(problem);
      const largest = Math.max(...free.x);
      const upper = Array.from(free.x, (value) => (value === largest ? largest / 2 : Infinity));
      const bounded = await solveValid({ ...problem, lower: largest / 20, upper });
      assert.equal(bounded.status, "solved");
    });

    test("returns a fixed point as it is", async () => {
      const { x } = await solveValid({ ...problem, lower: 0.25, upper: 0.25 });
      assert.deepEqual([...x], new Array(6).fill(0.25));
    });

    test("is solved by dense-mwu too", async () => {
      const { status, method } = await solveValid(problem, { method: "dense-mwu" });
      assert.deepEqual([status, method], ["solved", "dense-mwu"]);
    });
  });
}

test("a feasible mixed problem is solved, and has no objective", async () => {
  const { status, objective, rows } = await solveValid(plantedMixed({ rows: 15_000, cols: 4 }));
  assert.deepEqual([status, objective, rows], ["solved", null, 30_000]);
});

test("an infeasible mixed problem ends uncertified", async () => {
  const { status } = await solveValid({ packing: { A, b: 1 }, covering: { A, b: 2 } });
  assert.equal(status, "uncertified");
});

describe("the result", () => {
  const problem = problemOf("covering", A);

  test("has the documented fields and no others", async () => {
    const result = await solve(problem, SEEDED);
    const fields = "method objective privacy rows status violatedAtMost warnings x";
    assert.equal(Object.keys(result).sort().join(" "), fields);
    for (const step of result.privacy.steps) {
      assert.deepEqual(Object.keys(step).sort(), ["count", "mechanism", "name", "rho"]);
      assert.ok(Number.isInteger(step.count) && step.count > 0 && step.rho > 0);
    }
    assertClose(result.privacy.rho, 0.02435597, 1e-6);
  });

  test("belongs to the caller, and outlives the next solve", async () => {
    const { x } = await solve(problem, SEEDED);
    const before = [...x];
    await solve(problemOf("packing", A), SEEDED);
    assert.deepEqual([...x], before);
    assert.equal(x.buffer.byteLength, x.byteLength);
  });

  test("repeats under one seed, and says that it is seeded", async () => {
    const result = await solve(problem, SEEDED);
    assert.deepEqual(await solve(problem, SEEDED), result);
    assert.notDeepEqual((await solve(problem, { ...SEEDED, unsafeSeed: 2 })).x, result.x);
    assert.ok(result.warnings.some(({ code }) => code === "seeded"));
  });

  test("differs from run to run without a seed", async () => {
    const options = { epsilon: 1, delta: 1e-6, beta: 1e-9, maxViolated: 0.1 };
    const [first, second] = [await solve(problem, options), await solve(problem, options)];
    assert.notDeepEqual(first, second);
    assert.ok(first.warnings.every(({ code }) => code !== "seeded"));
    assert.ok(measure(problem, first.x).violated <= first.violatedAtMost);
  });

  test("warns of a delta above 1 / rows", async () => {
    const { warnings } = await solve(problem, { ...SEEDED, delta: 0.01 });
    assert.ok(warnings.some(({ message }) => /delta/.test(message)));
  });

  test("states the guarantee per person with rowsPerPerson", async () => {
    const single = await solveValid(problem, { maxViolated: 0.2 });
    const triple = await solveValid(problem, { maxViolated: 0.2, rowsPerPerson: 3 });
    assert.equal(triple.privacy.rowsPerPerson, 3);
    assertClose(triple.privacy.rho, single.privacy.rho, 1e-6);
  });
});
