// Progress, abort and concurrency on the calling thread.
import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { plan, solve } from "private-lp";
import { largeMatrix, problemOf, SEEDED } from "../support/problems.js";

const short = problemOf("covering", largeMatrix(20_000, 4));
const long = problemOf("covering", largeMatrix(1_000_000, 32));

/** Five times the promised 100 ms, for a busy machine. */
const SLACK_MS = 500;

async function assertIdleAndUsable() {
  await sleep(50);
  const before = performance.eventLoopUtilization();
  await sleep(100);
  const { utilization } = performance.eventLoopUtilization(before);
  assert.ok(utilization < 0.5, "the abandoned solve is still running");
  assert.equal((await solve(short, SEEDED)).status, "solved");
}

test("progress reports rising rounds, each with its own x, and changes nothing", async () => {
  const events = [];
  const result = await solve(short, { ...SEEDED, onProgress: (event) => events.push(event) });
  assert.ok(events.length > 5);
  events.forEach(({ round, rounds, x, ...others }, i) => {
    assert.ok(round > (events[i - 1]?.round ?? -1) && round <= rounds);
    assert.ok(x.length === 4 && x.every(Number.isFinite));
    assert.deepEqual(others, {});
  });
  assert.equal(events.at(-1).round, events.at(-1).rounds);
  assert.notDeepEqual(events[0].x, events.at(-1).x);
  assert.deepEqual(await solve(short, SEEDED), result);
});

test("an onProgress that throws rejects the solve, and is not called again", async (t) => {
  const failure = new Error("from the caller");
  const onProgress = t.mock.fn(() => {
    throw failure;
  });
  await assert.rejects(solve(long, { ...SEEDED, onProgress }), (error) => error === failure);
  await assertIdleAndUsable();
  assert.equal(onProgress.mock.callCount(), 1);
});

for (const phase of ["reading rows", "the rounds"]) {
  test(`a timer can abort during ${phase}, and the next solve works`, async () => {
    const controller = new AbortController();
    let due;
    const abortSoon = () => {
      due = performance.now() + 5;
      setTimeout(() => controller.abort("enough"), 5);
    };
    let lastRound = 0;
    const onProgress = ({ round }) => {
      lastRound = round;
      if (due === undefined) abortSoon();
    };
    if (phase === "reading rows") abortSoon();
    const solving = solve(long, { ...SEEDED, signal: controller.signal, onProgress });
    await assert.rejects(solving, (reason) => reason === "enough");
    assert.ok(performance.now() - due < SLACK_MS);
    await assertIdleAndUsable();
    assert.equal(lastRound === 0, phase === "reading rows");
  });
}

test("an abort from the last progress event still rejects", async () => {
  const controller = new AbortController();
  const onProgress = ({ round, rounds }) => round === rounds && controller.abort();
  const solving = solve(short, { ...SEEDED, signal: controller.signal, onProgress });
  await assert.rejects(solving, { name: "AbortError" });
});

test("a finished solve leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await solve(short, { ...SEEDED, signal });
  assert.deepEqual(getEventListeners(signal, "abort"), []);
});

test("concurrent solves give what each gives alone, even if some are aborted", async () => {
  const problem = problemOf("packing", largeMatrix(50_000, 8));
  const seeds = Array.from({ length: 20 }, (_, seed) => seed);
  const controller = new AbortController();
  // One of these is running when it is aborted, and one is still waiting for its turn.
  const doomed = [2, 15];
  const options = { ...SEEDED, onProgress: () => controller.abort("enough") };
  const together = await Promise.allSettled(
    seeds.map((seed) => {
      options.unsafeSeed = seed;
      options.signal = doomed.includes(seed) ? controller.signal : undefined;
      return solve(problem, options);
    }),
  );
  for (const seed of seeds) {
    const { value, reason } = together[seed];
    if (doomed.includes(seed)) assert.equal(reason, "enough");
    else assert.deepEqual(value, await solve(problem, { ...SEEDED, unsafeSeed: seed }));
  }
});

test("a plan and a short solve do not wait for a long one", async () => {
  const controller = new AbortController();
  const solving = solve(long, { ...SEEDED, signal: controller.signal });
  await plan({ kind: "packing", rows: 20_000, cols: 4 }, SEEDED);
  await solve(short, SEEDED);
  controller.abort();
  await assert.rejects(solving, { name: "AbortError" });
});
