// Reads a problem in three steps, so that its size can be refused before anything is allocated.
import type { EntryCounts } from "../core/instance.js";
import type { CoreShape, CoreVariables, RowChunk } from "../core/module.js";
import { nextSlice, sliceIsOver } from "../core/time-slice.js";
import { checkLengths, readBlock, type Block } from "./block.js";
import { chunksOf } from "./chunks.js";
import { invalidProblem, isList, readPerVariable, readSizedList } from "./lists.js";
import { mismatch, readChoice, readCount, readFields, type Fields } from "./values.js";

const CODE = "invalid-problem";
const SHAPE_KEYS = ["maximize", "packing", "minimize", "covering"];
const KIND_BY_KEYS: Record<string, CoreShape["kind"] | undefined> = {
  "maximize, packing": "packing",
  "minimize, covering": "covering",
  "packing, covering": "mixed",
};

export interface Outline {
  shape: CoreShape;
  entries: EntryCounts;
  blocks: Block[];
  fields: Fields;
}

/** Step 1: the kind and the size, in constant time. */
export function readOutline(problem: unknown): Outline {
  const known = [...SHAPE_KEYS, "lower", "upper", "names"];
  const given = readFields(CODE, "the problem", problem, known);
  const fields = Object.fromEntries(known.map((key) => [key, given[key]]));
  const keys = SHAPE_KEYS.filter((key) => fields[key] !== undefined).join(", ");
  const kind = KIND_BY_KEYS[keys];
  if (kind === undefined) {
    throw invalidProblem(
      "The problem must be { maximize, packing }, { minimize, covering } or " +
        `{ packing, covering }, but it has { ${keys} }.`,
    );
  }
  const sides = kind === "mixed" ? (["packing", "covering"] as const) : [kind];
  const blocks = sides.map((side) => readBlock(side, fields[side]));
  const shape = { kind, packingRows: 0, coveringRows: 0, cols: blocks[0].matrix.cols };
  const entries = { dense: 0, sparse: 0 };
  for (const { side, matrix } of blocks) {
    if (matrix.cols !== shape.cols) {
      throw invalidProblem(
        `packing.A has ${shape.cols} columns, but covering.A has ${matrix.cols}. ` +
          "Give both one column per variable.",
      );
    }
    shape[`${side}Rows`] = matrix.rows;
    if (matrix.form === "sparse") entries.sparse += matrix.data.length;
    else entries.dense += matrix.rows * matrix.cols;
  }
  return { shape, entries, blocks, fields };
}

/** Step 2: every length, and copies of the public vectors. */
export function readVariables({ shape: { kind, cols }, blocks, fields }: Outline): CoreVariables {
  blocks.forEach(checkLengths);
  const { lower = 0, upper = Infinity, names } = fields;
  const variables: CoreVariables = {
    lower: readBound("lower", lower, cols),
    upper: readBound("upper", upper, cols),
  };
  if (kind !== "mixed") {
    const key = kind === "packing" ? "maximize" : "minimize";
    variables.objective = readPerVariable(key, fields[key], cols);
  }
  if (names !== undefined) variables.names = readNames(names, cols);
  return variables;
}

/** Step 3: the private rows, with pauses for the event loop. */
export async function streamRows(
  { blocks }: Outline,
  accept: (chunk: RowChunk) => Promise<void> | void,
  signal?: AbortSignal,
): Promise<void> {
  for (const block of blocks) {
    for (const chunk of chunksOf(block)) {
      await accept(chunk);
      if (sliceIsOver()) await nextSlice();
      if (signal?.aborted) throw signal.reason;
    }
  }
}

function readBound(name: string, value: unknown, cols: number): Float64Array {
  if (typeof value === "number") return new Float64Array(cols).fill(value);
  if (isList(value)) return readPerVariable(name, value, cols);
  throw mismatch(CODE, name, "a number, or an array with one number per variable", value);
}

function readNames(value: unknown, cols: number): string[] {
  if (!Array.isArray(value)) throw mismatch(CODE, "names", "an array of strings", value);
  return Array.from(readSizedList("names", value, cols, "one per column of A"), (name, j) => {
    if (typeof name !== "string") throw mismatch(CODE, `names[${j}]`, "a string", name);
    return name;
  });
}

/** The first argument of `plan`. */
export function readSize(size: unknown): CoreShape {
  const fields = readFields(CODE, "the size", size, ["kind", "rows", "cols"]);
  const kind = readChoice(CODE, "kind", fields.kind, ["packing", "covering", "mixed"]);
  const shape = { kind, packingRows: 0, coveringRows: 0, cols: readCount("cols", fields.cols) };
  if (kind === "mixed") {
    const rows = readFields(CODE, "rows", fields.rows, ["packing", "covering"]);
    shape.packingRows = readCount("rows.packing", rows.packing);
    shape.coveringRows = readCount("rows.covering", rows.covering);
  } else {
    shape[`${kind}Rows`] = readCount("rows", fields.rows);
  }
  return shape;
}
