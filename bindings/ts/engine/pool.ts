// Lends out things that are costly to make: WebAssembly instances and workers.

export interface Reusable {
  /** Whether it is worth keeping after a job that ended cleanly. */
  isReusable(): boolean;
  /** Stops whatever it is doing, for good. */
  dispose(): void;
}

/** Runs at most `limit` jobs at once, in order of arrival, and keeps one idle resource. */
export class Pool<Resource extends Reusable> {
  readonly #create: () => Promise<Resource>;
  readonly #queue: (() => void)[] = [];
  #vacancies: number;
  #idle: Resource | undefined;

  constructor(limit: number, create: () => Promise<Resource>) {
    this.#vacancies = limit;
    this.#create = create;
  }

  /** On abort, this rejects at once with the signal's reason and disposes of the job's resource. */
  async use<T>(job: (resource: Resource) => Promise<T> | T, signal?: AbortSignal): Promise<T> {
    // The jsdom of Jest 29 has no `throwIfAborted`.
    if (signal?.aborted) throw signal.reason;
    const ticket = this.#enter();
    let resource: Resource | undefined;
    const work = async (): Promise<T> => {
      await ticket;
      if (signal?.aborted) throw signal.reason;
      const taken = await this.#take();
      if (signal?.aborted) {
        this.#putBack(taken);
        throw signal.reason;
      }
      resource = taken;
      return job(taken);
    };
    try {
      const value = await unlessAborted(work(), signal);
      if (resource) this.#putBack(resource);
      return value;
    } catch (error) {
      resource?.dispose();
      throw error;
    } finally {
      void ticket.then(() => this.#leave());
    }
  }

  #enter(): Promise<void> {
    if (this.#vacancies === 0) return new Promise((admit) => this.#queue.push(admit));
    this.#vacancies--;
    return Promise.resolve();
  }

  #leave(): void {
    const admit = this.#queue.shift();
    if (admit) admit();
    else this.#vacancies++;
  }

  async #take(): Promise<Resource> {
    const idle = this.#idle;
    this.#idle = undefined;
    // An idle worker may have died since it was put back.
    return idle?.isReusable() ? idle : this.#create();
  }

  #putBack(resource: Resource): void {
    if (this.#idle === undefined && resource.isReusable()) this.#idle = resource;
    else resource.dispose();
  }
}

function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (signal === undefined) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
