// Large inputs, of which only a sample is stored and the rest is read twice.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Budget, solve } from "private-lp";
import { SEEDED } from "../support/problems.js";
import { signals } from "../support/realistic.js";
import { refusal } from "../support/refusal.js";
import { solveChecked } from "../support/solving.js";

const [rows, cols] = [400_000, 11];
const dense = signals({ rows, cols });
const OPTIONS = { ...SEEDED, maxViolated: 0.2 };
const costs = Array(cols).fill(1);
const asCsr = ({ data }) => ({
  ...{ rows, cols, data: data.slice() },
  indptr: Uint32Array.from({ length: rows + 1 }, (_, i) => i * cols),
  indices: Uint32Array.from(data, (_, k) => k % cols),
});

/** Calls `change` after the rows were first read, and before they are read again. */
const between = (change) => ({ ...OPTIONS, onProgress: ({ round }) => round === 1 && change() });

test("the certificate counts everyone, in every form and on both sides", async () => {
  const group = Uint8Array.from({ length: rows }, (_, i) => i % 2);
  for (const problem of [
    { minimize: costs, covering: { A: dense } },
    {
      maximize: "total",
      packing: { A: { ...dense, data: Float64Array.from(dense.data) }, b: 0.3 },
    },
    { minimize: costs, covering: { A: asCsr(dense), group }, groups: [0, 1] },
    { minimize: costs, covering: { A: dense }, packing: { A: dense, b: 9 } },
  ]) {
    const { status, exact, violatedAtMost } = await solveChecked(problem, OPTIONS);
    assert.equal(status, "solved");
    assert.ok(exact.violated > 0.195 * exact.rows, `${exact.violated}`);
    assert.ok(violatedAtMost < exact.violated + 200, `${violatedAtMost} for ${exact.violated}`);
  }
});

test("a bad entry is refused before anything is spent, stored or not", async () => {
  const budget = new Budget({ epsilon: 1, delta: 1e-6 });
  for (const [k, value] of [NaN, -1, Infinity, -5e-324, NaN, -1].entries()) {
    const A =
      k < 2
        ? asCsr(dense)
        : { ...dense, data: (k < 4 ? Float64Array : Float32Array).from(dense.data) };
    A.data[A.data.length - 1 - k * cols] = value;
    await assert.rejects(
      solve({ minimize: costs, covering: { A } }, { ...OPTIONS, budget }),
      refusal("invalid-problem", new RegExp(`row ${rows - 1 - k}, column ${cols - 1}`)),
    );
  }
  assert.equal(budget.spent.rho, 0);
});

test("an array that changes between the passes is judged as it then is, or refused", async () => {
  const A = asCsr(dense);
  const solving = (change) => solve({ minimize: costs, covering: { A } }, between(change));
  const emptied = await solving(() => A.data.fill(0, A.data.length / 2));
  assert.ok(emptied.violatedAtMost > rows / 2, "the rows were read once more");

  A.data.set(dense.data);
  await assert.rejects(
    solving(() => A.indices.fill(2 ** 31)),
    refusal("invalid-problem", /indices/),
  );
  Object.assign(A, asCsr(dense));
  await assert.rejects(
    solving(() => A.indptr.fill(2 ** 31, 9)),
    refusal("invalid-problem", /indptr/),
  );
  Object.assign(A, asCsr(dense));
  const detach = () => structuredClone(A.data.buffer, { transfer: [A.data.buffer] });
  await assert.rejects(solving(detach), refusal("invalid-problem", /./));
  const data = dense.data.slice();
  const transfer = () => structuredClone(data.buffer, { transfer: [data.buffer] });
  await assert.rejects(
    solve({ minimize: costs, covering: { A: { ...dense, data } } }, between(transfer)),
    refusal("invalid-problem", /covering\.A\.data was transferred/),
  );
});
