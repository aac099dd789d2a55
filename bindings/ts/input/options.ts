// Checks the types and spelling of options, and copies them so that later changes do no harm.
import { ledgerOf, type Ledger } from "../budget.js";
import type { CoreOptions } from "../core/module.js";
import type { Known, SolveOptions } from "../option-types.js";
import { isList } from "./lists.js";
import { mismatch, readChoice, readFields } from "./values.js";

const CODE = "invalid-options";

type Reader<T> = (name: string, value: unknown) => T;
type Readers<T> = { [Key in keyof T]-?: Reader<NonNullable<T[Key]>> };

export interface CheckedOptions extends Pick<SolveOptions, "signal" | "onProgress" | "worker"> {
  core: CoreOptions;
  budget?: Ledger;
}

function ofType<T>(type: string, expected: string): Reader<T> {
  return (name, value) => {
    if (typeof value !== type) throw mismatch(CODE, name, expected, value);
    return value as T;
  };
}

const number = ofType<number>("number", "a number");
const boolean = ofType<boolean>("boolean", "true or false");

const KNOWN_READERS: Readers<Known> = {
  maxEntry: number,
  total: number,
  columnMaxRange(name, value) {
    if (!isList(value) || value.length !== 2) throw mismatch(CODE, name, "[least, most]", value);
    return [number(`${name}[0]`, value[0]), number(`${name}[1]`, value[1])];
  },
};

const SOLVE_READERS: Readers<Omit<SolveOptions, "budget"> & { budget?: Ledger }> = {
  epsilon: number,
  delta: number,
  maxViolated: number,
  maxViolatedPerGroup: number,
  headcount: number,
  target: number,
  tolerance: number,
  beta: number,
  method: (name, value) => readChoice(CODE, name, value, ["auto", "load-share", "dense-mwu"]),
  schedule: (name, value) => readChoice(CODE, name, value, ["tuned", "theorem"]),
  clip: boolean,
  known: (name, value) => readAll(name, value, KNOWN_READERS),
  rowsPerPerson: number,
  budget(name, value) {
    const ledger = ledgerOf(value);
    if (ledger) return ledger;
    throw mismatch(CODE, name, "a Budget, from new Budget() or Budget.fromJSON()", value);
  },
  signal(name, value) {
    if (typeof (value as AbortSignal | null)?.addEventListener === "function") {
      return value as AbortSignal;
    }
    throw mismatch(CODE, name, "an AbortSignal, such as controller.signal", value);
  },
  onProgress: ofType("function", "a function"),
  worker: boolean,
  unsafeSeed: number,
};

/** A key that is set to `undefined` counts as absent. */
function readAll<T>(name: string, value: unknown, readers: Readers<T>): Partial<T> {
  const fields = readFields(CODE, name, value, Object.keys(readers));
  const checked = Object.entries<Reader<unknown>>(readers)
    .filter(([key]) => fields[key] !== undefined)
    .map(([key, read]) => [key, read(`${name}.${key}`, fields[key])]);
  return Object.fromEntries(checked) as Partial<T>;
}

export function readSolveOptions(options: unknown): CheckedOptions {
  const checked = readAll("options", options, SOLVE_READERS);
  const { epsilon, delta, budget, signal, onProgress, worker, ...rest } = checked;
  const core = {
    epsilon: number("options.epsilon", epsilon),
    delta: number("options.delta", delta),
    ...rest,
  };
  return { core, budget, signal, onProgress, worker };
}

export function readTolerance(options: unknown): number {
  return readAll<{ tolerance: number }>("options", options, { tolerance: number }).tolerance ?? 0;
}
