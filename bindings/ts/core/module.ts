// The WebAssembly module as `bindings/embind.cpp` exposes it. Nothing here is public.
import type { ErrorCode } from "../errors.js";
import type { Warning } from "../problem-types.js";

export type Side = "packing" | "covering";

/** The size and form of a problem, as src/problem/shape.h has it. An absent field is 0 or false. */
export interface CoreShape {
  kind: Side | "mixed";
  packingRows: number;
  coveringRows: number;
  cols: number;
  goal: "maximize" | "minimize" | "none";
  total?: boolean;
  packingIds?: boolean;
  coveringIds?: boolean;
  people?: number;
  groups?: number;
  hasRules?: boolean;
  hasWhole?: boolean;
  yesOrNo?: boolean;
}

/** least ≤ the sum of factors times variables ≤ most. */
export interface CoreRule {
  columns: Float64Array;
  factors: Float64Array;
  least: number;
  most: number;
  name: string;
}

/** All that is public beside the shape. `objective` is absent if there is none, or for a total. */
export interface CoreVariables {
  objective?: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  whole: Float64Array;
  rules: CoreRule[];
  names?: readonly string[];
  groups?: readonly string[];
}

/** The caller checks types and spelling. The core checks ranges and fills in defaults. */
export interface CoreOptions {
  epsilon: number;
  delta: number;
  maxViolated?: number;
  maxViolatedPerGroup?: number;
  headcount?: number;
  target?: number;
  tolerance?: number;
  beta?: number;
  method?: "auto" | "load-share" | "dense-mwu";
  schedule?: "tuned" | "theorem";
  clip?: boolean;
  known?: { maxEntry?: number; total?: number; columnMaxRange?: readonly [number, number] };
  rowsPerPerson?: number;
  unsafeSeed?: number;
}

/**
 * The next rows of one side, dense and row-major unless `indptr` is given. The core copies the
 * arrays, so they may be views of the caller's own. It checks every value, bound and column index.
 */
export interface RowChunk {
  side: Side;
  /** One b per row, so its length is the number of rows. */
  bounds: Float64Array;
  values: Float32Array | Float64Array;
  /** Offsets into `values`, starting at 0. */
  indptr?: Uint32Array;
  indices?: Uint32Array;
  /** Each row's person and group, numbered from 0. */
  people?: Uint32Array;
  groups?: Uint8Array;
}

export interface CoreReceipt {
  epsilon: number;
  delta: number;
  /** Per person, so `rowsPerPerson` is already counted, here and in each step. */
  rho: number;
  rowsPerPerson: number;
  neighbours: "replace" | "add-remove";
  steps: {
    name: string;
    mechanism: "discrete-gaussian" | "exponential";
    count: number;
    rho: number;
  }[];
}

export interface CorePlan {
  ok: boolean;
  reason?: string;
  method: "load-share" | "dense-mwu";
  rounds: number;
  privacy: CoreReceipt;
  smallestMaxViolated: number;
  smallestGroup?: number;
  warnings: Warning[];
  theorem?: { rounds: number; violations: number; vacuous: boolean };
}

export interface CoreResult {
  status: "solved" | "uncertified";
  x: Float64Array;
  objective: number | null;
  violatedAtMost: number;
  rows: number;
  method: "load-share" | "dense-mwu";
  privacy: CoreReceipt;
  groups: { people: number; violatedShareAtMost: number }[];
  warnings: Warning[];
}

/** What the core asks of JavaScript. */
export interface Host {
  /** Must throw. Nothing in the core unwinds, so the instance is unusable afterwards. */
  fail(code: ErrorCode, message: string): never;
  /** Fills the bytes (at most 65,536) from a secure source, or throws. */
  fillRandom(bytes: Uint8Array): void;
  /** Called at public rounds, at most about 200 times a solve. `x` is a copy. */
  progress(round: number, rounds: number, x: Float64Array): void;
  /**
   * Asked about once per millisecond of work. On `true`, the session suspends until the promise
   * from `pause` resolves. To abandon a solve, never resolve it and drop the instance.
   */
  shouldPause(): boolean;
  pause(): Promise<void>;
}

export interface Session {
  /** Ends the checks of what is public, and says what the solve will spend. It may pause. */
  prepare(): CorePlan | Promise<CorePlan>;
  addRows(chunk: RowChunk): void;
  /**
   * The first private release happens in here. Says whether every row must be added once more.
   * Gives a promise only if it paused.
   */
  propose(): boolean | Promise<boolean>;
  certify(): CoreResult | Promise<CoreResult>;
  delete(): void;
}

export interface Evaluator {
  /** The rows' loads (A_i·x / b_i), as a copy. */
  addRows(chunk: RowChunk): Float64Array;
  /** Of the rows so far. */
  summary(): { objective: number | null; violated: number };
  delete(): void;
}

/** One instance runs one session at a time. Running out of memory is `fail("too-large")`. */
export interface CoreModule {
  host: Host;
  HEAPU8: Uint8Array;
  /** Fails with `too-large` past the stated limits. Allocates nothing, so call it first. */
  checkShape(shape: CoreShape): void;
  /** Fails with `too-large` if that many stored entries (rows × cols, or non-zeros) cannot fit. */
  checkEntries(entries: number, sparse: boolean): void;
  plan(shape: CoreShape, options: CoreOptions): CorePlan;
  /** Checks everything public, `too-few-rows` included, before any row is read. */
  Session: new (shape: CoreShape, variables: CoreVariables, options: CoreOptions) => Session;
  Evaluator: new (
    shape: CoreShape,
    variables: CoreVariables,
    x: Float64Array,
    tolerance: number,
  ) => Evaluator;
}

/** The default export of Emscripten's glue, `build/wasm/core.mjs`. It never fetches by itself. */
export type CreateCore = (settings: {
  host: Host;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}) => Promise<CoreModule>;
