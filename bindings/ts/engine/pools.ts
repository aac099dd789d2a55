// Where each kind of call runs. Nothing is loaded until the first call.
import { compileCore } from "../core/compile.js";
import type { Engine } from "./engine.js";
import { launchWorker } from "./launch-worker.js";
import { LocalEngine } from "./local-engine.js";
import { Pool } from "./pool.js";
import { WorkerEngine } from "./worker-engine.js";

/** Each running call holds a WebAssembly memory, and browsers allow only so many of those. */
const MAX_CONCURRENT = 8;

async function createLocalEngine(): Promise<LocalEngine> {
  return LocalEngine.create(await compileCore());
}

async function createWorkerEngine(): Promise<Engine> {
  // The worker starts while the module compiles.
  const launching = launchWorker();
  launching.catch(() => {});
  let module: WebAssembly.Module;
  try {
    module = await compileCore();
  } catch (error) {
    launching.then((worker) => worker?.terminate()).catch(() => {});
    throw error;
  }
  const worker = await launching;
  return worker ? WorkerEngine.create(worker, module) : LocalEngine.create(module);
}

export const callingThread = new Pool(MAX_CONCURRENT, createLocalEngine);
const workers = new Pool(MAX_CONCURRENT, createWorkerEngine);

/** A plan takes no time, so it has an instance of its own and never waits behind a solve. */
export const planner = new Pool(1, createLocalEngine);

export function poolForSolve(worker = typeof document === "object"): Pick<Pool<Engine>, "use"> {
  return worker && typeof Worker === "function" ? workers : callingThread;
}
