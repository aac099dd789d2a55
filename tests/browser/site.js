// The packed package in a project of its own, and a Chromium to open it in.
import assert from "node:assert/strict";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import * as core from "private-lp";
import * as io from "private-lp/io";
import { launchChromium } from "../support/chromium.js";
import { projectWithTarball } from "../support/consumer.js";
import { serve } from "../support/server.js";

const [folder, browser] = await Promise.all([
  projectWithTarball("tests/browser/fixtures"),
  launchChromium(),
]);
after(() => browser.close());
export const project = folder;
// Every server has a port, and so an origin, of its own. A context for each would only be slower.
const context = await browser.newContext();

// The seed makes the answer the same in every host, to the last bit.
const { scenario } = await import(pathToFileURL(path.join(project, "scenario.js")));
const inNode = await scenario(core, io);
assert.equal(inNode.status, "solved");
export const IN_WORKER = { ...inNode, inWorker: true };
export const ON_CALLING_THREAD = { ...inNode, inWorker: false };

export const WORKER_FILE = "/node_modules/private-lp/dist/esm/private-lp.worker.js";

/** Headers for the smallest policy that lets the package run, plus `more`. */
export const strictPolicy = (more) => ({
  "content-security-policy": `default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; ${more}`,
});

/** Serves a folder of the project until the test ends. */
export async function host(t, options, site = ".") {
  const server = await serve(path.join(project, site), options);
  t.after(() => server.close());
  return server;
}

/** A fresh page, closed when the test ends. An uncaught error in it fails the test. */
export async function open(t, url, beforeLoad) {
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(url);
  return page;
}

export async function openPlain(t, serverOptions, beforeLoad) {
  const { url } = await host(t, serverOptions);
  return open(t, `${url}plain.html`, beforeLoad);
}

/** Runs fixtures/scenario.js in the page. */
export const outcomeOf = (page, options) => page.evaluate((o) => globalThis.run(o), options);
