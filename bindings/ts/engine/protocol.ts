// The messages between a page and its worker.
import type { EntryCounts } from "../core/instance.js";
import type {
  CoreOptions,
  CorePlan,
  CoreResult,
  CoreShape,
  CoreVariables,
  RowChunk,
} from "../core/module.js";
import type { ErrorCode } from "../errors.js";
import type { Progress } from "../option-types.js";

/** What a page may ask. Every call is answered, in the order of asking. */
export interface Calls {
  load(module: WebAssembly.Module): undefined;
  checkSize(shape: CoreShape, entries: EntryCounts): undefined;
  open(shape: CoreShape, variables: CoreVariables, options: CoreOptions): CorePlan;
  /** The chunk's arrays all lie in `buffer`, which is handed back for the next chunk. */
  addRows(chunk: RowChunk, buffer: ArrayBuffer): ArrayBuffer;
  propose(reportsProgress: boolean): boolean;
  certify(): { result: CoreResult; reusable: boolean };
}

export type Call = {
  [Name in keyof Calls]: { name: Name; args: Parameters<Calls[Name]> };
}[keyof Calls];

export type ToWorker = Call | { name: "ping" };

export type FromWorker =
  | { type: "ready"; buildId: string }
  | { type: "pong" }
  | { type: "progress"; progress: Progress }
  | { type: "answer"; value: unknown }
  | { type: "failure"; code: ErrorCode | undefined; message: string };
