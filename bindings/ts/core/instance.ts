// One instance of the WebAssembly module, with its own memory.
import createCore from "embedded:glue";
import { PrivateLpError } from "../errors.js";
import { loadFailure } from "./load-failure.js";
import { createMemory } from "./memory.js";
import type { CoreModule, CoreShape, Host } from "./module.js";
import { fillRandom } from "./secure-random.js";
import { nextSlice, sliceIsOver } from "./time-slice.js";

/** WebAssembly memory never shrinks, so an instance that grew past this is not kept for reuse. */
const MAX_IDLE_HEAP_BYTES = 64 * 2 ** 20;

/** How many numbers the matrices hold, by the form they are given in. */
export interface EntryCounts {
  dense: number;
  sparse: number;
}

export const defaultHost: Host = {
  fail(code, message) {
    throw new PrivateLpError(code, message);
  },
  fillRandom,
  progress() {},
  shouldPause: sliceIsOver,
  pause: nextSlice,
};

export function instantiate(module: WebAssembly.Module): Promise<CoreModule> {
  return new Promise<CoreModule>((resolve, reject) => {
    createCore({
      host: defaultHost,
      wasmMemory: createMemory(),
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => done(instance, module))
          .catch(reject);
        return {};
      },
    }).then(resolve, reject);
  }).catch((cause: unknown) => {
    throw loadFailure(cause);
  });
}

export function hasSmallHeap(core: CoreModule): boolean {
  return core.HEAPU8.length <= MAX_IDLE_HEAP_BYTES;
}

/** Refuses a problem past the limits, before anything of its size is allocated or read. */
export function checkSize(core: CoreModule, shape: CoreShape, entries: EntryCounts): void {
  core.checkShape(shape);
  if (entries.dense > 0) core.checkEntries(entries.dense, false);
  if (entries.sparse > 0) core.checkEntries(entries.sparse, true);
}
