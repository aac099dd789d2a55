// Shares the thread between long computations and the event loop.

/** Short enough to keep a page responsive, long enough for a pause to cost under 1%. */
const SLICE_MS = 16;

let sliceStart = 0;
let waiting = 0;

/** Whether to call `nextSlice` now. Concurrent computations split one slice between them. */
export function sliceIsOver(): boolean {
  return performance.now() - sliceStart >= SLICE_MS / (1 + waiting);
}

/** Lets timers, input and messages run. */
export async function nextSlice(): Promise<void> {
  waiting++;
  await new Promise<void>(queueTask);
  waiting--;
  sliceStart = performance.now();
}

// setTimeout is clamped to 4 ms, and to a second in a hidden tab. In Node, messages starve timers.
function queueTask(task: () => void): void {
  if (typeof globalThis.setImmediate === "function") {
    globalThis.setImmediate(task);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
}
