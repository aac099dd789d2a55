import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluateNonPrivate } from "private-lp";
import { plantedMixed, problemOf, randomRows, toCsr, toFlat } from "../support/problems.js";
import { refusal } from "../support/refusal.js";
import { assertClose, measure } from "../support/validator.js";

const small = {
  maximize: [10, 25],
  packing: { A: toFlat([[1, 2], [1, 4], [2, 2]]), b: [80, 100, 120] }, // prettier-ignore
};

test("a small problem is measured exactly, and a row at its bound is not violated", async () => {
  assert.deepEqual(await evaluateNonPrivate(small, [40, 20]), {
    objective: 900,
    violated: 1,
    rows: 3,
    loads: Float64Array.of(1, 1.2, 1),
  });
  assert.equal((await evaluateNonPrivate(small, [40, 20], { tolerance: 0.25 })).violated, 0);
});

test("every kind and form agrees with the independent validator", async () => {
  const rows = randomRows({ rows: 40_000, cols: 4, density: 0.6 });
  const x = [0.25, 3, 0.5, 0.125];
  const problems = [
    problemOf("packing", rows, 2),
    problemOf("covering", toCsr(rows)),
    problemOf("covering", toFlat(rows, Float32Array)),
    plantedMixed({ rows: 20_000, cols: 4 }),
  ];
  for (const problem of problems) {
    const { loads, ...counts } = await evaluateNonPrivate(problem, x, { tolerance: 0.1 });
    const { loads: expectedLoads, objective, violated, rows } = measure(problem, x, 0.1);
    assert.deepEqual(counts, { objective, violated, rows });
    assert.ok(counts.violated > 0);
    expectedLoads.forEach((load, i) => assertClose(loads[i], load));
  }
});

test("wrong input is refused by name", async () => {
  const cases = [
    [[small, [1]], "invalid-problem", /x has length 1/],
    [[small, [1, "2"]], "invalid-problem", /x\[1\]/],
    [[small, [1, NaN]], "invalid-problem", /\bx\b/],
    [[{ ...small, packing: { A: [[1, -1]] } }, [1, 1]], "invalid-problem", /row 0, column 1/],
    [[small, [1, 1], { tolerence: 0 }], "invalid-options", /"tolerance"/],
    [[small, [1, 1], { tolerance: -1 }], "invalid-options", /tolerance/],
  ];
  for (const [args, code, pattern] of cases) {
    await assert.rejects(evaluateNonPrivate(...args), refusal(code, pattern));
  }
});
