import type { ExactAnswer, ExactQuestion } from "./exact-lp.ts";
import type { ExactReply } from "./exact.worker.ts";

/** Runs `solveExactly` off the main thread. Nothing of HiGHS is fetched before this is called. */
export async function askHighs(question: ExactQuestion, signal: AbortSignal): Promise<ExactAnswer> {
  signal.throwIfAborted();
  const worker = new Worker(new URL("./exact.worker.ts", import.meta.url), { type: "module" });
  try {
    const reply = await new Promise<ExactReply>((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = () => reject(new Error("HiGHS could not be loaded."));
      worker.onmessage = ({ data }: MessageEvent<ExactReply>) => resolve(data);
      worker.postMessage(question);
    });
    if ("error" in reply) throw new Error(reply.error);
    return reply;
  } finally {
    worker.terminate();
  }
}
