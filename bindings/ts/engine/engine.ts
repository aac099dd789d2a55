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
import type { Reusable } from "./pool.js";

/**
 * Runs one solve at a time, on this thread or in a worker. The methods are called in this order.
 * After any failure the engine is disposed of.
 */
export interface Engine extends Reusable {
  checkSize(shape: CoreShape, entries: EntryCounts): Promise<void>;
  /** Checks everything public, and says what the solve will spend. */
  open(shape: CoreShape, variables: CoreVariables, options: CoreOptions): Promise<CorePlan>;
  /** Resolves when there is room for another chunk. The chunk's arrays may then be overwritten. */
  addRows(chunk: RowChunk): Promise<void>;
  /** Resolves when every row has been accepted. */
  finishRows(): Promise<void>;
  /** Says whether the rows must be added and finished once more. `onProgress` must not throw. */
  propose(onProgress?: (progress: Progress) => void): Promise<boolean>;
  certify(): Promise<CoreResult>;
}
