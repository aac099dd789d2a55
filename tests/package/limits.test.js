import assert from "node:assert/strict";
import { test } from "node:test";
import { plan, solve } from "private-lp";
import { run } from "../support/consumer.js";
import { largeMatrix, problemOf, SEEDED } from "../support/problems.js";
import { refusal, unreadableRows } from "../support/refusal.js";

const MEGABYTE = 2 ** 20;

/** Memory is measured in a process of its own. */
async function measureApart(scenario, ...flags) {
  const args = ["--expose-gc", ...flags, "tests/package/fixtures/memory.js", scenario];
  return JSON.parse((await run(process.execPath, args, { timeout: 600_000 })).stdout);
}

test("a problem past a limit is refused unread, and the next solve works", async () => {
  const sparse = (rows, cols, length) => ({
    rows,
    cols,
    indptr: { length: rows + 1 },
    indices: { length },
    data: { length },
  });
  const matrices = [
    [unreadableRows(4e9, 1), /rows/],
    [{ rows: 1e15, cols: 1, data: [] }, /rows/],
    [sparse(20_000, 1e12, 5), /variables|columns/],
    [unreadableRows(5e6, 1000), /entries/],
    [sparse(5e6, 1000, 4e9), /entries|non-zeros/],
  ];
  for (const [A, pattern] of matrices) {
    const solving = solve({ packing: { A }, covering: { A } }, SEEDED);
    await assert.rejects(solving, refusal("too-large", pattern));
  }
  await assert.rejects(
    plan({ kind: "packing", rows: 1e15, cols: 1 }, SEEDED),
    refusal("too-large"),
  );
  assert.equal(
    (await solve(problemOf("packing", largeMatrix(20_000, 4)), SEEDED)).status,
    "solved",
  );
});

test("running out of memory is too-large and costs nothing, and the next solve works", async () => {
  const outcome = await measureApart("exhaustion", "--wasm-max-mem-pages=512");
  assert.deepEqual(outcome, { code: "too-large", spentRho: 0, next: "solved" });
});

test("5,000 solves, with refusals and aborts among them, leave memory flat", async () => {
  const { solves, heapGrowth, keptAfterFailures, wasmGrowth } = await measureApart("repetition");
  assert.equal(solves, 5000);
  assert.ok(heapGrowth < 2 * MEGABYTE, `the JavaScript heap grew by ${heapGrowth} bytes`);
  // 50 instances of 8 MB were dropped. Now and then V8 holds on to one.
  assert.ok(keptAfterFailures < 17 * MEGABYTE, `failures kept ${keptAfterFailures} bytes`);
  assert.ok(wasmGrowth < MEGABYTE, `WebAssembly memory grew by ${wasmGrowth} bytes`);
});

test("a solve needs at most 1.25 × 4 bytes an entry + 32 MB, and gives it back", async () => {
  const { entries, peak, kept } = await measureApart("large");
  assert.ok(peak < 1.25 * 4 * entries + 32e6, `the solve took ${peak} bytes`);
  assert.ok(kept < 32e6, `${kept} bytes were kept`);
});
