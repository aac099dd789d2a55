// Workers that are slow to start, or do not. The functions given to `openPlain` run in the browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { IN_WORKER, ON_CALLING_THREAD, openPlain, outcomeOf } from "./site.js";

/** A dialog stops the page's thread. When it closes, each timer that came due fires, once. */
function holdUpFirstWorker() {
  const due = new Map();
  for (const kind of ["Timeout", "Interval"]) {
    const [set, clear] = [globalThis[`set${kind}`], globalThis[`clear${kind}`]];
    globalThis[`set${kind}`] = (task, ms) => {
      const id = set(task, ms);
      due.set(id, task);
      return id;
    };
    globalThis[`clear${kind}`] = (id) => {
      due.delete(id);
      clear(id);
    };
  }
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      due.clear();
      queueMicrotask(() => due.forEach((task) => task()));
    }
  };
}

/** While `globalThis.fault` is set, it is the script of each new worker. */
function breakWorkers() {
  const { setInterval } = globalThis;
  const isSilent = () => globalThis.fault === "";
  globalThis.setInterval = (task, ms) => setInterval(task, isSilent() ? 1 : ms);
  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      const { fault } = globalThis;
      super(fault === undefined ? url : URL.createObjectURL(new Blob([fault])), options);
    }
  };
}

const setFault = (page, fault) => page.evaluate((script) => (globalThis.fault = script), fault);
const workersStarted = (page) => page.evaluate(async () => (await globalThis.tools).workers.length);

test("a dialog of any length during a worker's start does not lose the worker", async (t) => {
  const page = await openPlain(t, {}, holdUpFirstWorker);
  assert.deepEqual(await outcomeOf(page), IN_WORKER);
});

for (const [name, fault] of Object.entries({ fails: "throw 1", "never answers": "" })) {
  test(`a worker that ${name} moves one solve to the calling thread, and says so`, async (t) => {
    const page = await openPlain(t, {}, breakWorkers);
    const warnings = [];
    page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
    await setFault(page, fault);
    assert.deepEqual(await outcomeOf(page), ON_CALLING_THREAD);
    await setFault(page, undefined);
    assert.deepEqual(await outcomeOf(page), IN_WORKER);
    assert.match(warnings.join(), /worker did not start/);
  });
}

test("after three failed starts in a row, no more are tried", async (t) => {
  const page = await openPlain(t, {}, breakWorkers);
  await setFault(page, "throw 1");
  for (let i = 0; i < 5; i++) assert.deepEqual(await outcomeOf(page), ON_CALLING_THREAD);
  assert.equal(await workersStarted(page), 3);
});
