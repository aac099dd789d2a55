// Calls into a running worker, as promises that settle even if the worker dies.
import { PrivateLpError } from "../errors.js";
import type { Progress } from "../option-types.js";
import type { Calls, FromWorker } from "./protocol.js";

// A worker that is killed or closes itself fires no event, so a busy one is pinged. Counting pings
// rather than seconds spares a worker whose whole tab was frozen.
const PING_INTERVAL_MS = 1000;
const MAX_UNANSWERED_PINGS = 10;

interface Waiter {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class WorkerLink {
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #worker: Worker;
  readonly #waiters: Waiter[] = [];
  #failure: Error | undefined;
  #watchdog: ReturnType<typeof setInterval> | undefined;
  #unansweredPings = 0;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    worker.onmessageerror = () => this.#close(died("its message could not be read"));
    worker.onerror = (event) => {
      event.preventDefault();
      this.#close(died(event.message || "no reason given"));
    };
    // In Bun an idle worker would keep the process alive. While it is busy, the watchdog does that.
    (worker as { unref?(): void }).unref?.();
  }

  get isOpen(): boolean {
    return this.#failure === undefined;
  }

  call<Name extends keyof Calls>(
    name: Name,
    args: Parameters<Calls[Name]>,
    transfer: Transferable[] = [],
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      this.#worker.postMessage({ name, args }, transfer);
      this.#waiters.push({ resolve, reject });
      this.#watchdog ??= setInterval(() => this.#ping(), PING_INTERVAL_MS);
    });
  }

  terminate(): void {
    this.#close(died("it was terminated"));
  }

  #receive(message: FromWorker): void {
    this.#unansweredPings = 0;
    if (message.type === "progress") {
      this.onProgress?.(message.progress);
    } else if (message.type === "answer") {
      this.#waiters.shift()?.resolve(message.value);
      if (this.#waiters.length === 0) this.#stopWatching();
    } else if (message.type === "failure") {
      const { code, message: text } = message;
      this.#close(code ? new PrivateLpError(code, text) : died(text));
    }
  }

  #ping(): void {
    if (++this.#unansweredPings > MAX_UNANSWERED_PINGS) this.#close(died("it does not answer"));
    else this.#worker.postMessage({ name: "ping" });
  }

  #stopWatching(): void {
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
  }

  #close(failure: Error): void {
    this.#failure ??= failure;
    this.#stopWatching();
    this.#worker.terminate();
    for (const waiter of this.#waiters.splice(0)) waiter.reject(this.#failure);
  }
}

function died(reason: string): PrivateLpError {
  return new PrivateLpError(
    "load-failed",
    `The solver's worker stopped (${reason}). Solve again, or pass worker: false.`,
  );
}
