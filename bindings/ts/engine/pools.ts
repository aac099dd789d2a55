// Where each kind of call runs. Nothing is loaded until the first call.
import { compileCore } from "../core/compile.js";
import type { Engine } from "./engine.js";
import { launchWorker, workersAreRuledOut } from "./launch-worker.js";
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
  if (worker) return WorkerEngine.create(worker, module);
  // Kept for reuse, this stand-in would take every later solve.
  return Object.assign(await LocalEngine.create(module), { isReusable: () => false });
}

export const callingThread = new Pool(MAX_CONCURRENT, createLocalEngine);
const workers = new Pool(MAX_CONCURRENT, createWorkerEngine);

/** A plan takes no time, so it has an instance of its own and never waits behind a solve. */
export const planner = new Pool(1, createLocalEngine);

export function poolForSolve(worker = typeof document === "object"): Pick<Pool<Engine>, "use"> {
  const inWorker = worker && typeof Worker === "function" && !workersAreRuledOut();
  return inWorker ? workers : callingThread;
}
