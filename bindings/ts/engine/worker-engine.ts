// A solve in a worker, seen from the page.
import type { EntryCounts } from "../core/instance.js";
import type {
  CoreOptions,
  CorePlan,
  CoreResult,
  CoreShape,
  CoreVariables,
  RowChunk,
} from "../core/module.js";
import type { Progress } from "../option-types.js";
import type { Engine } from "./engine.js";
import { WorkerLink } from "./worker-link.js";

/** Enough for the page to fill one buffer while the worker reads another, with one to spare. */
const BUFFERS_IN_FLIGHT = 3;

export class WorkerEngine implements Engine {
  readonly #link: WorkerLink;
  /**
   * Each resolves to its buffer when the worker hands it back. The last are kept for the next rows,
   * since fresh memory takes longer to touch than to fill.
   */
  readonly #inFlight: Promise<ArrayBuffer>[] = [];
  #reusable = true;

  static async create(worker: Worker, module: WebAssembly.Module): Promise<WorkerEngine> {
    const link = new WorkerLink(worker);
    try {
      await link.call("load", [module]);
    } catch (error) {
      link.terminate();
      throw error;
    }
    return new WorkerEngine(link);
  }

  private constructor(link: WorkerLink) {
    this.#link = link;
  }

  checkSize(shape: CoreShape, entries: EntryCounts): Promise<void> {
    return this.#link.call("checkSize", [shape, entries]);
  }

  open(shape: CoreShape, variables: CoreVariables, options: CoreOptions): Promise<CorePlan> {
    return this.#link.call("open", [shape, variables, options]);
  }

  async addRows(chunk: RowChunk): Promise<void> {
    const spare =
      this.#inFlight.length < BUFFERS_IN_FLIGHT ? undefined : await this.#inFlight.shift();
    const [copy, buffer] = copyChunk(chunk, spare);
    const returned = this.#link.call("addRows", [copy, buffer], [buffer]);
    // One failure rejects every chunk in flight. It is reported by the first that is awaited.
    returned.catch(() => {});
    this.#inFlight.push(returned);
  }

  async finishRows(): Promise<void> {
    await Promise.all(this.#inFlight);
  }

  propose(onProgress?: (progress: Progress) => void): Promise<boolean> {
    this.#link.onProgress = onProgress;
    return this.#link.call("propose", [onProgress !== undefined]);
  }

  async certify(): Promise<CoreResult> {
    const { result, reusable } = await this.#link.call("certify", []);
    this.#link.onProgress = undefined;
    this.#reusable = reusable;
    return result;
  }

  isReusable(): boolean {
    return this.#reusable && this.#link.isOpen;
  }

  dispose(): void {
    this.#link.terminate();
  }
}

/** Copies the chunk into one buffer, which can be transferred without detaching the caller's. */
function copyChunk(chunk: RowChunk, spare: ArrayBuffer | undefined): [RowChunk, ArrayBuffer] {
  const { side, bounds, values, indptr, indices, people, groups } = chunk;
  const parts = [bounds, values, indptr, indices, people, groups];
  const size = parts.reduce((sum, part) => sum + (part?.byteLength ?? 0), 0);
  const buffer = spare && spare.byteLength >= size ? spare : new ArrayBuffer(size);
  let offset = 0;
  // The widest elements come first, so every view is aligned.
  function place<View extends Float64Array | Float32Array | Uint32Array | Uint8Array>(
    Type: new (buffer: ArrayBuffer, offset: number, length: number) => View,
    source: ArrayLike<number>,
  ): View {
    const view = new Type(buffer, offset, source.length);
    view.set(source);
    offset += view.byteLength;
    return view;
  }
  const copy: RowChunk = {
    side,
    bounds: place(Float64Array, bounds),
    values:
      values.BYTES_PER_ELEMENT === 4 ? place(Float32Array, values) : place(Float64Array, values),
  };
  if (indptr && indices) {
    copy.indptr = place(Uint32Array, indptr);
    copy.indices = place(Uint32Array, indices);
  }
  if (people) copy.people = place(Uint32Array, people);
  if (groups) copy.groups = place(Uint8Array, groups);
  return [copy, buffer];
}
