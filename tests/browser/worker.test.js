// How a solve behaves in a page. The functions passed to `evaluate` run in the browser.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { IN_WORKER, openPlain, outcomeOf } from "./site.js";

/** Five times the promised 100 ms, for a busy machine. */
const SLACK_MS = 500;

test("ids, groups and a second pass reach a worker as they reach the page", async (t) => {
  const page = await openPlain(t);
  const texts = await page.evaluate(async () => {
    const { solve, largeMatrix, SEEDED } = await globalThis.tools;
    const A = largeMatrix(300_000, 3);
    const group = Array.from({ length: A.rows }, (_, i) => (i >> 1) % 2);
    const texts = [];
    for (const person of [undefined, group.map((_, i) => i >> 1)]) {
      const problem = { minimize: "total", covering: { A, person, group }, groups: [0, 1] };
      for (const worker of [true, false]) {
        texts.push(JSON.stringify(await solve(problem, { ...SEEDED, maxViolated: 0.3, worker })));
      }
    }
    return texts;
  });
  assert.deepEqual([texts[0], texts[2]], [texts[1], texts[3]]);
  assert.deepEqual([JSON.parse(texts[0]).rows, JSON.parse(texts[2]).rows], [300_000, 150_000]);
  assert.ok(Array.isArray(JSON.parse(texts[0]).x));
});

for (const worker of [true, false]) {
  describe(`with worker: ${worker}`, () => {
    test("timers keep firing during a long solve", async (t) => {
      const page = await openPlain(t);
      const { ticks, longestGap } = await page.evaluate(async (worker) => {
        const { solve, problemOf, largeMatrix, SEEDED } = await globalThis.tools;
        const problem = problemOf("covering", largeMatrix(1_000_000, 32));
        const times = [performance.now()];
        setInterval(() => times.push(performance.now()), 5);
        await solve(problem, { ...SEEDED, worker });
        times.push(performance.now());
        const gaps = times.slice(1).map((time, i) => time - times[i]);
        return { ticks: gaps.length, longestGap: Math.max(...gaps) };
      }, worker);
      assert.ok(ticks > 5 && longestGap < SLACK_MS, `${ticks} ticks, gap of ${longestGap} ms`);
    });

    test("an abort stops the solve, and the next one works", async (t) => {
      const page = await openPlain(t);
      const { reason, delay, lateEvents } = await page.evaluate(async (worker) => {
        const { solve, problemOf, largeMatrix, SEEDED } = await globalThis.tools;
        const controller = new AbortController();
        const { signal } = controller;
        let due;
        let lateEvents = 0;
        const onProgress = () => {
          if (signal.aborted) lateEvents++;
          due ??= performance.now();
          setTimeout(() => controller.abort("enough"));
        };
        const problem = problemOf("covering", largeMatrix(1_000_000, 32));
        const options = { ...SEEDED, worker, signal, onProgress };
        const reason = await solve(problem, options).catch(String);
        const delay = performance.now() - due;
        await new Promise((resolve) => setTimeout(resolve, 100));
        return { reason, delay, lateEvents };
      }, worker);
      assert.deepEqual([reason, lateEvents], ["enough", 0]);
      assert.ok(delay < SLACK_MS, `it took ${delay} ms`);
      await Promise.all(page.workers().map((each) => each.waitForEvent("close")));
      assert.deepEqual(await outcomeOf(page), IN_WORKER);
    });
  });
}

test("concurrent solves of every form match the calling thread's, and detach nothing", async (t) => {
  const page = await openPlain(t);
  const { inWorkers, onThread, lengths } = await page.evaluate(async () => {
    const { solve, problemOf, randomRows, toFlat, toCsr, SEEDED } = await globalThis.tools;
    // Enough chunks for every buffer to be handed back and used again.
    const rows = randomRows({ rows: 100_001, cols: 9, density: 0.5 });
    const forms = [rows, toFlat(rows), toFlat(rows, Float32Array), toCsr(rows, Float32Array)];
    const solveAll = (worker) =>
      Promise.all(
        forms.map((A, seed) =>
          solve(problemOf("packing", A), { ...SEEDED, unsafeSeed: seed, worker }),
        ),
      );
    const [inWorkers, onThread] = [await solveAll(true), await solveAll(false)];
    return { inWorkers, onThread, lengths: forms.slice(1, 3).map(({ data }) => data.length) };
  });
  assert.deepEqual(inWorkers, onThread);
  assert.deepEqual(lengths, [900_009, 900_009]);
});

test("solves in turn share one worker", async (t) => {
  const page = await openPlain(t);
  for (let i = 0; i < 3; i++) assert.deepEqual(await outcomeOf(page), IN_WORKER);
  assert.equal(await page.evaluate(async () => (await globalThis.tools).workers.length), 1);
});

test("a bad last row comes back as a PrivateLpError, and costs nothing", async (t) => {
  const page = await openPlain(t);
  const { message, ...outcome } = await page.evaluate(async () => {
    const { solve, Budget, PrivateLpError, problemOf, largeMatrix, SEEDED } =
      await globalThis.tools;
    const A = largeMatrix(200_000, 8);
    A.data[A.data.length - 1] = NaN;
    const budget = new Budget({ epsilon: 1, delta: 1e-6 });
    const error = await solve(problemOf("packing", A), { ...SEEDED, budget }).catch((e) => e);
    const { code, message } = error;
    return { isOurs: error instanceof PrivateLpError, code, message, spent: budget.spent.rho };
  });
  assert.deepEqual(outcome, { isOurs: true, code: "invalid-problem", spent: 0 });
  assert.match(message, /row 199,?999, column 7/);
  assert.deepEqual(await outcomeOf(page), IN_WORKER);
});

describe("a dead worker rejects its solve, and the next one works", () => {
  for (const death of ["an uncaught error", "a silent kill"]) {
    test(`after ${death}`, async (t) => {
      // A silent death is found by ten unanswered pings, which here come ten times as fast.
      const page = await openPlain(t, {}, () => {
        const { setInterval } = globalThis;
        globalThis.setInterval = (task, ms) => setInterval(task, ms / 10);
      });
      await outcomeOf(page);
      if (death === "an uncaught error") {
        await page.workers()[0].evaluate(() => {
          addEventListener(
            "message",
            ({ data }) => data.name === "propose" && reportError("crash"),
          );
        });
      }
      const { code, message } = await page.evaluate(async (kill) => {
        const { solve, problemOf, largeMatrix, SEEDED, workers } = await globalThis.tools;
        const onProgress = () => kill && workers[0].terminate();
        const problem = problemOf("covering", largeMatrix(500_000, 32));
        const { code, message } = await solve(problem, { ...SEEDED, onProgress }).catch((e) => e);
        return { code, message };
      }, death === "a silent kill");
      assert.equal(code, "load-failed");
      assert.match(message, death === "a silent kill" ? /does not answer/ : /crash/);
      assert.deepEqual(await outcomeOf(page), IN_WORKER);
    });
  }
});
