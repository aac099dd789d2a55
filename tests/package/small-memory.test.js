// A device that refuses a memory whose maximum is large, as iOS may.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "private-lp";
import { largeMatrix, problemOf, SEEDED } from "../support/problems.js";
import { refusal } from "../support/refusal.js";

const PAGES_PER_MIB = 16;
const small = problemOf("packing", largeMatrix(20_000, 4));

/** Returns the maxima that are asked for, in MiB. */
async function allowAtMost(t, mib) {
  // A refusal drops the idle instance, so the next solve needs a new memory.
  await assert.rejects(solve(small, { ...SEEDED, beta: 2 }), refusal("invalid-options"));
  const { Memory } = WebAssembly;
  const asked = [];
  t.mock.method(WebAssembly, "Memory", function (limits) {
    asked.push(limits.maximum / PAGES_PER_MIB);
    if (asked.at(-1) > mib) throw new RangeError("Out of memory");
    return new Memory(limits);
  });
  return asked;
}

test("the solver takes the largest maximum that is allowed, with the same result", async (t) => {
  const expected = await solve(small, SEEDED);
  const asked = await allowAtMost(t, 600);
  assert.deepEqual(await solve(small, SEEDED), expected);
  assert.deepEqual(asked, [4096, 2048, 1024, 512]);
});

test("a problem that outgrows the smaller memory is too-large", async (t) => {
  await allowAtMost(t, 64);
  const large = problemOf("packing", largeMatrix(700_000, 32));
  await assert.rejects(solve(large, SEEDED), refusal("too-large", /does not fit in memory/));
});

test("where every maximum is refused, the solve is too-large", async (t) => {
  await allowAtMost(t, 0);
  await assert.rejects(solve(small, SEEDED), refusal("too-large", /no memory left/));
});
