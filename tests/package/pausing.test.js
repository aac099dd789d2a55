// The core can be suspended only through direct calls, so every path to a pass is paused here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "private-lp";
import { largeMatrix, problemOf, SEEDED } from "../support/problems.js";

// Large enough that even the shortest pass asks whether to pause.
const A = largeMatrix(36_000, 32);
const ballots = { ...A, data: A.data.map((value) => (value > 0.5 ? 1 : 0)) };
const mixed = { packing: { A, b: 2 }, covering: { A } };
const mwu = { method: "dense-mwu" };

const CASES = {
  packing: [problemOf("packing", A)],
  "covering with a target": [problemOf("covering", A), { target: 6 }],
  ballots: [problemOf("covering", ballots)],
  mixed: [mixed],
  "dense-mwu packing": [problemOf("packing", A), mwu],
  "dense-mwu clipped covering": [problemOf("covering", A), { ...mwu, clip: true }],
  "dense-mwu mixed": [mixed, mwu],
  "dense-mwu clipped mixed": [mixed, { ...mwu, clip: true }],
};

for (const [name, [problem, options]] of Object.entries(CASES)) {
  test(`${name}: pausing at every chance changes nothing`, async (t) => {
    const expected = await solve(problem, { ...SEEDED, ...options });
    let clock = performance.now();
    const now = t.mock.method(performance, "now", () => (clock += 1000));
    assert.deepEqual(await solve(problem, { ...SEEDED, ...options }), expected);
    assert.ok(now.mock.callCount() > 100);
  });
}
