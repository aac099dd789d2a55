// Vercel's edge runtime, which Next.js runs its edge routes in.
import assert from "node:assert/strict";
import { test } from "node:test";
import { EdgeRuntime } from "edge-runtime";
import * as esbuild from "esbuild";
import { root } from "../../scripts/lib/project.js";

const ROUTE = `
  import { solve } from "private-lp";
  import { largeMatrix, problemOf, SEEDED } from "./tests/support/problems.js";
  globalThis.outcome = solve(problemOf("covering", largeMatrix(20_000, 4)), SEEDED).catch((e) => e);
`;
const stdin = { contents: ROUTE, resolveDir: root };
const { outputFiles } = await esbuild.build({ stdin, bundle: true, write: false });

/** Next.js defines these, as functions that throw. */
const UNSUPPORTED = ["setImmediate", "MessageChannel", "DecompressionStream"];

function outcomeIn({ wasm, setUp = "" }) {
  const runtime = new EdgeRuntime({ codeGeneration: { strings: false, wasm } });
  for (const name of UNSUPPORTED) runtime.context[name] = () => assert.fail(`${name} was used`);
  runtime.evaluate(setUp);
  runtime.evaluate(outputFiles[0].text);
  return runtime.context.outcome;
}

test("where the edge forbids WebAssembly, the cure is the Node.js runtime", async () => {
  const { code, message } = await outcomeIn({ wasm: false });
  assert.equal(code, "load-failed");
  assert.match(message, /export const runtime = "nodejs"/);
});

test("where it allows WebAssembly, as next dev does, the solve runs", async () => {
  const outcome = await outcomeIn({ wasm: true });
  assert.equal(outcome.status, "solved", outcome.message);
});

test("another server that forbids WebAssembly is not told to change a page's policy", async () => {
  const { code, message } = await outcomeIn({
    wasm: false,
    setUp: "Object.defineProperty(globalThis, 'EdgeRuntime', { value: undefined })",
  });
  assert.equal(code, "load-failed");
  assert.match(message, /forbidden\. Solve in the browser, or in Node\./);
});
