import assert from "node:assert/strict";
import { test } from "node:test";
import vm from "node:vm";
import { solve } from "private-lp";
import { problemOf, randomRows, SEEDED, toCsr, toFlat } from "../support/problems.js";
import { assertValid } from "../support/validator.js";

const OPTIONS = { ...SEEDED, beta: 1e-3 };

const ForeignFloat64Array = vm.runInNewContext("Float64Array");

function asOffsetView({ data, ...size }) {
  const padded = new Float64Array(data.length + 2).fill(NaN);
  padded.set(data, 1);
  return { ...size, data: padded.subarray(1, -1) };
}

const FORMS = {
  "rows of typed arrays": (rows) => rows.map((row) => Float32Array.from(row)),
  "frozen rows": (rows) => Object.freeze(rows.map((row) => Object.freeze([...row]))),
  "flat Float64Array": (rows) => toFlat(rows),
  "flat Float32Array": (rows) => toFlat(rows, Float32Array),
  "flat plain array": (rows) => toFlat(rows, Array),
  "flat view into a larger buffer": (rows) => asOffsetView(toFlat(rows)),
  "flat array from another realm": (rows) => toFlat(rows, ForeignFloat64Array),
  "CSR with Uint32Array indices": (rows) => toCsr(rows),
  "CSR with Int32Array indices": (rows) => toCsr(rows, Float32Array, Int32Array),
  "CSR of plain arrays": (rows) => toCsr(rows, Array, Array),
};

// Both sizes span several chunks and end in a short one. Wide rows fill a chunk by their entries.
const CASES = [
  { kind: "packing", rows: 20_011, cols: 35, density: 0.9 },
  { kind: "covering", rows: 35_003, cols: 12, density: 0.1 },
];

for (const { kind, ...size } of CASES) {
  test(`every form of a ${kind} matrix gives the same answer, and is left unchanged`, async (t) => {
    const rows = randomRows(size);
    const b = rows.map((_, i) => 2 ** (i % 3));
    const expected = await solve(problemOf(kind, rows, b), OPTIONS);
    assertValid(problemOf(kind, rows, b), OPTIONS, expected);
    for (const [name, convert] of Object.entries(FORMS)) {
      await t.test(name, async () => {
        const A = convert(rows);
        assert.deepEqual(await solve(problemOf(kind, A, b), OPTIONS), expected);
        assert.deepEqual(A, convert(rows));
      });
    }
  });
}

test("0/1 data may come as bytes", async () => {
  const rows = randomRows({ rows: 20_000, cols: 8, density: 0.4 }).map((row) => row.map(Math.sign));
  const expected = await solve(problemOf("covering", rows), OPTIONS);
  for (const A of [toFlat(rows, Uint8Array), toCsr(rows, Uint8Array)]) {
    assert.deepEqual(await solve(problemOf("covering", A), OPTIONS), expected);
  }
});

test("a CSR row may list its columns in any order, or none", async () => {
  const rows = randomRows({ rows: 20_000, cols: 8, density: 0.3 });
  const A = toCsr(rows.map((row, i) => (i % 100 === 0 ? row.map(() => 0) : row)));
  for (let i = 0; i < A.rows; i++) {
    for (const part of [A.indices, A.data]) part.subarray(A.indptr[i], A.indptr[i + 1]).reverse();
  }
  const problem = problemOf("packing", A);
  const result = await solve(problem, OPTIONS);
  assertValid(problem, OPTIONS, result);
  assert.equal(result.status, "solved");
});
