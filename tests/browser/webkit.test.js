// Safari's engine, as WebKitGTK.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import * as core from "private-lp";
import * as problems from "../support/problems.js";
import { host, IN_WORKER, ON_CALLING_THREAD, outcomeOf, strictPolicy } from "./site.js";
import { launchWebKit } from "./webdriver.js";

const page = await launchWebKit();
after(() => page.close());

async function visit(t, headers) {
  const url = `${(await host(t, { headers })).url}plain.html`;
  await page.goto(url);
  // The driver can report a page as loaded before its module has run.
  const isReady = () => page.evaluate(() => "run" in globalThis);
  for (let tries = 0; tries < 100 && !(await isReady()); tries++) await sleep(100);
  return url;
}

for (const [workers, expected] of [
  [undefined, IN_WORKER],
  ["blob:", IN_WORKER],
  ["'self'", IN_WORKER],
  ["'none'", ON_CALLING_THREAD],
]) {
  test(`WebKit, with ${workers ? `worker-src ${workers}` : "no policy"}`, async (t) => {
    await visit(t, workers && strictPolicy(`worker-src ${workers}`));
    assert.deepEqual(await outcomeOf(page), expected);
    assert.deepEqual(await outcomeOf(page), expected);
  });
}

test("WebKit, under a policy that forbids WebAssembly, names the cure", async (t) => {
  for (const workers of ["blob:", "'none'"]) {
    const policy = `script-src 'self'; worker-src ${workers}`;
    const url = await visit(t, { "content-security-policy": policy });
    for (const worker of [true, false]) {
      const { code, message } = await outcomeOf(page, { worker });
      assert.equal(code, "load-failed");
      assert.match(message, /Add 'wasm-unsafe-eval'/);
      assert.ok(message.includes(new URL(url).origin), message);
    }
  }
});

/** Long enough for the kernels to reach the optimising compiler, where WebKit's SIMD faults were. */
async function solveEveryKind(tools) {
  const { solve, problemOf, largeMatrix, randomRows, toCsr, SEEDED } =
    tools ?? (await globalThis.tools);
  const dense = largeMatrix(200_000, 16);
  const sparse = toCsr(randomRows({ rows: 40_000, cols: 40, density: 0.1 }));
  const answers = [];
  for (const [problem, options] of [
    [problemOf("packing", dense)],
    [problemOf("covering", dense)],
    [problemOf("covering", sparse)],
    [{ packing: { A: dense, b: 3 }, covering: { A: dense } }],
    [problemOf("packing", largeMatrix(40_000, 8)), { method: "dense-mwu" }],
  ]) {
    const { x, violatedAtMost } = await solve(problem, { ...SEEDED, ...options });
    answers.push([...x, violatedAtMost]);
  }
  return answers;
}

test("WebKit gives Node's answers to the last bit", async (t) => {
  await visit(t);
  const [inWebKit, inNode] = await Promise.all([
    page.evaluate(solveEveryKind),
    solveEveryKind({ ...core, ...problems }),
  ]);
  assert.deepEqual(inWebKit, inNode);
});
