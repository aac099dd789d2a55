// Shares the thread between long computations and the event loop.
import { isEdgeRuntime } from "./edge-runtime.js";

/** Short enough to keep a page responsive, long enough for a pause to cost under 1%. */
const SLICE_MS = 16;

let sliceStart = 0;
let waiting = 0;

/** Whether to call `nextSlice` now. Concurrent computations split one slice between them. */
export function sliceIsOver(): boolean {
  // The clock goes back when a test puts its fake one away.
  return Math.abs(performance.now() - sliceStart) >= SLICE_MS / (1 + waiting);
}

/** Lets timers, input and messages run. */
export async function nextSlice(): Promise<void> {
  waiting++;
  await new Promise<void>(queueTask);
  waiting--;
  sliceStart = performance.now();
}

function queueTask(task: () => void): void {
  // The fake timers of Jest and Vitest, which carry their clock, would never run the task.
  if ("clock" in setTimeout) task();
  // There the next two exist, but throw.
  else if (isEdgeRuntime()) setTimeout(task);
  // In Node, messages starve timers.
  else if (typeof globalThis.setImmediate === "function") globalThis.setImmediate(task);
  // setTimeout is clamped to 4 ms, and to a second in a hidden tab. Jest's jsdom has nothing else.
  else if (typeof MessageChannel === "function") queueMessage(task);
  else setTimeout(task);
}

function queueMessage(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
}
