// The package as it is served, with no bundler: hosts, policies and what goes wrong with them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { host, IN_WORKER, ON_CALLING_THREAD, open, openPlain, outcomeOf } from "./site.js";
import { project, strictPolicy, WORKER_FILE } from "./site.js";

function assertLoadFailed({ code, message }, ...parts) {
  assert.equal(code, "load-failed");
  for (const part of parts) assert.ok(message.includes(part), `"${part}" is not in: ${message}`);
}

test("a plain module script, with no cross-origin isolation", async (t) => {
  const page = await openPlain(t);
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
  assert.deepEqual(await outcomeOf(page), IN_WORKER);
});

test("worker: false", async (t) => {
  assert.deepEqual(await outcomeOf(await openPlain(t), { worker: false }), ON_CALLING_THREAD);
});

test("the user's own worker starts another only if asked", async (t) => {
  const page = await openPlain(t);
  const runThere = (options) => page.evaluate((o) => globalThis.runInOwnWorker(o), options);
  assert.deepEqual(await runThere({}), ON_CALLING_THREAD);
  assert.deepEqual(await runThere({ worker: true }), IN_WORKER);
});

test("a second origin, as a CDN", async (t) => {
  const cdn = await host(t, { headers: { "access-control-allow-origin": "*" } });
  const policy = `script-src 'self' ${cdn.url} 'wasm-unsafe-eval'; worker-src 'self'`;
  const cases = [
    [{}, IN_WORKER],
    [{ "content-security-policy": policy }, ON_CALLING_THREAD],
  ];
  for (const [headers, expected] of cases) {
    const { url } = await host(t, { headers });
    assert.deepEqual(await outcomeOf(await open(t, `${url}plain.html?from=${cdn.url}`)), expected);
  }
  assert.ok(cdn.requests.some((request) => request.endsWith("/index.js")));
});

test("a solve asks the network for nothing but the package's own files", async (t) => {
  for (const [headers, expected] of [
    [{}, []],
    [{ "content-security-policy": "worker-src 'self'" }, [WORKER_FILE]],
  ]) {
    const server = await host(t, { headers });
    const page = await open(t, `${server.url}plain.html`);
    await page.evaluate(() => globalThis.tools.then(() => {}));
    server.requests.length = 0;
    const asked = [];
    page.context().on("request", (request) => asked.push(request.url()));
    page.on("websocket", (socket) => asked.push(socket.url()));

    assert.equal((await outcomeOf(page, { unsafeSeed: undefined })).inWorker, true);
    await outcomeOf(page, { unsafeSeed: undefined, worker: false });
    const overNetwork = asked.filter((url) => !url.startsWith("blob:"));
    const expectedUrls = expected.map((file) => new URL(file, server.url).href);
    assert.deepEqual([overNetwork, server.requests], [expectedUrls, expected]);
  }
});

describe("under a strict policy", () => {
  const CASES = [
    ["worker-src blob:", IN_WORKER],
    ["worker-src 'self'", IN_WORKER],
    ["", IN_WORKER],
    ["worker-src 'none'", ON_CALLING_THREAD],
    ["worker-src blob:; require-trusted-types-for 'script'", ON_CALLING_THREAD],
  ];
  for (const [more, expected] of CASES) {
    test(`with ${more || "no worker-src"}`, async (t) => {
      const page = await openPlain(t, { headers: strictPolicy(more) });
      assert.deepEqual(await outcomeOf(page), expected);
      assert.deepEqual(await outcomeOf(page), expected);
    });
  }

  test("that forbids WebAssembly, the error names the page and the cure", async (t) => {
    const page = await openPlain(t, {
      headers: { "content-security-policy": "script-src 'self'" },
    });
    for (const worker of [true, false]) {
      assertLoadFailed(await outcomeOf(page, { worker }), page.url(), "'wasm-unsafe-eval'");
    }
  });
});

describe("a worker file that is", () => {
  const source = readFileSync(path.join(project, WORKER_FILE), "utf8");
  const FAULTS = {
    missing: [404, "text/plain", ""],
    "answered with the app's page": [200, "text/html", "<!doctype html>"],
    "cut short": [200, "text/javascript", source.slice(0, 5000)],
    "from another version": [200, "text/javascript", 'postMessage({type:"ready",buildId:"old"})'],
  };
  for (const [fault, [status, type, body]] of Object.entries(FAULTS)) {
    test(`${fault} is load-failed, until it is mended`, async (t) => {
      const answer = (_, response) =>
        response.writeHead(status, { "content-type": type }).end(body);
      const routes = { [WORKER_FILE]: answer };
      const page = await openPlain(t, { routes, headers: strictPolicy("worker-src 'self'") });
      const url = new URL(WORKER_FILE, page.url()).href;
      assertLoadFailed(await outcomeOf(page), url, "text/javascript", "worker: false");
      routes[WORKER_FILE] = undefined;
      assert.deepEqual(await outcomeOf(page), IN_WORKER);
    });
  }
});

describe("a browser without", () => {
  test("workers uses the calling thread", async (t) => {
    const page = await openPlain(t, {}, () => delete globalThis.Worker);
    assert.deepEqual(await outcomeOf(page), ON_CALLING_THREAD);
  });

  test("WebAssembly is load-failed", async (t) => {
    const page = await openPlain(t, {}, () => delete globalThis.WebAssembly);
    assertLoadFailed(await outcomeOf(page), "WebAssembly is missing");
  });

  test("SIMD is load-failed", async (t) => {
    const page = await openPlain(t, {}, () => {
      const V128 = 0x7b;
      WebAssembly.validate = (bytes) => !bytes.includes(V128);
      WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid type"));
    });
    assertLoadFailed(await outcomeOf(page), "SIMD", "Safari 17.2");
  });
});
