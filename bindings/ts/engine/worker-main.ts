// The worker's entry point: answers a page's calls with a LocalEngine.
import buildId from "embedded:build-id";
import { PrivateLpError } from "../errors.js";
import type { Progress } from "../option-types.js";
import { LocalEngine } from "./local-engine.js";
import type { Call, Calls, FromWorker, ToWorker } from "./protocol.js";

let engine: LocalEngine;
/** After a failure the instance is unusable, so chunks already on their way are ignored. */
let failed = false;
let queue = Promise.resolve();

function post(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

function postProgress(progress: Progress): void {
  post({ type: "progress", progress });
}

async function perform(call: Call): Promise<ReturnType<Calls[keyof Calls]>> {
  switch (call.name) {
    case "load":
      engine = await LocalEngine.create(...call.args);
      return;
    case "checkSize":
      await engine.checkSize(...call.args);
      return;
    case "open":
      return engine.open(...call.args);
    case "addRows":
      await engine.addRows(call.args[0]);
      return call.args[1];
    case "propose":
      return engine.propose(call.args[0] ? postProgress : undefined);
    case "certify":
      return { result: await engine.certify(), reusable: engine.isReusable() };
  }
}

async function answer(call: Call): Promise<void> {
  if (failed) return;
  try {
    const value = await perform(call);
    post({ type: "answer", value }, value instanceof ArrayBuffer ? [value] : []);
  } catch (error) {
    fail(error);
  }
}

function fail(error: unknown): void {
  failed = true;
  const known = error instanceof PrivateLpError ? error : undefined;
  post({ type: "failure", code: known?.code, message: known?.message ?? String(error) });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.name === "ping") post({ type: "pong" });
  else queue = queue.then(() => answer(data));
};
self.onmessageerror = () => fail("a message from the page could not be read");
post({ type: "ready", buildId });
