// A solve on the current thread. The worker runs one of these too.
import {
  checkSize,
  defaultHost,
  hasSmallHeap,
  instantiate,
  type EntryCounts,
} from "../core/instance.js";
import type {
  CoreModule,
  CoreOptions,
  CorePlan,
  CoreResult,
  CoreShape,
  CoreVariables,
  Host,
  RowChunk,
  Session,
} from "../core/module.js";
import { fillRandom } from "../core/secure-random.js";
import { nextSlice, sliceIsOver } from "../core/time-slice.js";
import type { Progress } from "../option-types.js";
import type { Engine } from "./engine.js";

export class LocalEngine implements Engine {
  readonly core: CoreModule;
  #session: Session | undefined;
  #disposed = false;

  static async create(module: WebAssembly.Module): Promise<LocalEngine> {
    return new LocalEngine(await instantiate(module));
  }

  private constructor(core: CoreModule) {
    this.core = core;
  }

  async checkSize(shape: CoreShape, entries: EntryCounts): Promise<void> {
    checkSize(this.core, shape, entries);
  }

  async open(shape: CoreShape, variables: CoreVariables, options: CoreOptions): Promise<CorePlan> {
    // A missing source must show now, while nothing has been charged.
    if (options.unsafeSeed === undefined) fillRandom(new Uint8Array(1));
    this.#session = new this.core.Session(shape, variables, options);
    this.core.host = this.#pausingHost();
    return this.#session.prepare();
  }

  async addRows(chunk: RowChunk): Promise<void> {
    this.#openSession().addRows(chunk);
  }

  async finishRows(): Promise<void> {}

  async propose(onProgress?: (progress: Progress) => void): Promise<boolean> {
    this.core.host = {
      ...this.#pausingHost(),
      progress: (round, rounds, x) => onProgress?.({ round, rounds, x }),
    };
    return this.#openSession().propose();
  }

  async certify(): Promise<CoreResult> {
    const session = this.#openSession();
    const result = await session.certify();
    this.core.host = defaultHost;
    this.#session = undefined;
    session.delete();
    return result;
  }

  isReusable(): boolean {
    return hasSmallHeap(this.core);
  }

  dispose(): void {
    this.#disposed = true;
  }

  #pausingHost(): Host {
    return {
      ...defaultHost,
      shouldPause: () => this.#disposed || sliceIsOver(),
      // A disposed engine is never resumed, so it is collected with its memory.
      pause: () =>
        new Promise((resume) => {
          void nextSlice().then(() => this.#disposed || resume());
        }),
    };
  }

  #openSession(): Session {
    if (this.#session === undefined) throw new Error("No solve is open.");
    return this.#session;
  }
}
