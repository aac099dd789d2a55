// Reads a problem in three steps, so that its size can be refused before anything is allocated.
import type { EntryCounts } from "../core/instance.js";
import type { CoreShape, CoreVariables, RowChunk } from "../core/module.js";
import { nextSlice, sliceIsOver } from "../core/time-slice.js";
import { checkLengths, readBlock, type Block } from "./block.js";
import { chunksOf } from "./chunks.js";
import { invalidProblem, isList, readPerVariable, readSizedList } from "./lists.js";
import { readLabels, readRoster, type Roster } from "./roster.js";
import { finderOf, readInteger, readRules } from "./rules.js";
import { mismatch, readFields, tagOf, type Fields } from "./values.js";

const CODE = "invalid-problem";
const SHAPE_KEYS = ["maximize", "packing", "minimize", "covering"];
const KEYS = [...SHAPE_KEYS, "lower", "upper", "names", "rules", "integer", "groups"];

export interface Outline {
  /** Its number of people is not known yet. */
  shape: CoreShape;
  entries: EntryCounts;
  blocks: Block[];
  fields: Fields;
  labels?: (string | number)[];
}

export interface Statement {
  shape: CoreShape;
  variables: CoreVariables;
  roster: Roster;
}

function readForm(fields: Fields): Pick<CoreShape, "kind" | "goal" | "total"> {
  const keys = SHAPE_KEYS.filter((key) => fields[key] !== undefined);
  const [maximize, packing, minimize, covering] = SHAPE_KEYS.map((key) => keys.includes(key));
  if (!(packing || covering) || (maximize && (minimize || !packing)) || (minimize && !covering)) {
    throw invalidProblem(
      "The problem must be { maximize, packing }, { minimize, covering } or { packing, covering }" +
        `, but it has { ${keys.join(", ")} }. Both blocks may have either objective, and one ` +
        "block may have none.",
    );
  }
  const kind = packing && covering ? "mixed" : packing ? "packing" : "covering";
  const goal = maximize ? "maximize" : minimize ? "minimize" : "none";
  const total = fields[goal] === "total";
  if (total && kind === "mixed") {
    throw invalidProblem(
      `${goal} is "total", the sum over the only block, but there are two. Give one number per variable.`,
    );
  }
  if (typeof fields[goal] === "string" && !total) {
    throw mismatch(CODE, goal, 'one number per variable, or "total"', fields[goal]);
  }
  return { kind, goal, total };
}

function readGroups(groups: unknown, blocks: Block[]): Outline["labels"] {
  const labelled = blocks.find(({ group }) => group);
  if (labelled && groups === undefined) {
    throw invalidProblem(
      `${labelled.side} has group, but the problem has no groups. List the labels there, from ` +
        "what is public: a list taken from the rows would reveal a rare label.",
    );
  }
  if (!labelled && groups !== undefined) {
    throw invalidProblem("The problem has groups, but no block has group. Give one label per row.");
  }
  return labelled && readLabels(groups);
}

/** Step 1: the form and the size, without reading the rows. */
export function readOutline(problem: unknown): Outline {
  if (tagOf(problem) === "Object" && "constraints" in (problem as Fields)) {
    throw invalidProblem(
      'Unknown key "constraints" in the problem. Public limits that must always hold go in ' +
        '"rules", as { sum, atMost }; people\'s private rows go in "packing" or "covering".',
    );
  }
  const given = readFields(CODE, "the problem", problem, KEYS);
  const fields = Object.fromEntries(KEYS.map((key) => [key, given[key]]));
  const form = readForm(fields);
  const sides = form.kind === "mixed" ? (["packing", "covering"] as const) : [form.kind];
  const blocks = sides.map((side) => readBlock(side, fields[side]));
  const labels = readGroups(fields.groups, blocks);
  const shape: CoreShape = {
    ...form,
    packingRows: 0,
    coveringRows: 0,
    cols: blocks[0].matrix.cols,
    groups: labels?.length ?? 0,
  };
  const entries = { dense: 0, sparse: 0 };
  for (const { side, matrix, person } of blocks) {
    if (matrix.cols !== shape.cols) {
      throw invalidProblem(
        `packing.A has ${shape.cols} columns, but covering.A has ${matrix.cols}. ` +
          "Give both one column per variable.",
      );
    }
    shape[`${side}Rows`] = matrix.rows;
    shape[`${side}Ids`] = person !== undefined;
    if (matrix.form === "sparse") entries.sparse += matrix.data.length;
    else entries.dense += matrix.rows * matrix.cols;
  }
  return { shape, entries, blocks, fields, labels };
}

/** Step 2: every length, copies of all that is public, and whose each row is. */
export async function readStatement(outline: Outline, signal?: AbortSignal): Promise<Statement> {
  const { shape, blocks, fields, labels } = outline;
  const { cols, goal, total } = shape;
  blocks.forEach(checkLengths);
  const { lower = 0, upper = Infinity, rules = [], integer = false } = fields;
  const names = fields.names === undefined ? undefined : readNames(fields.names, cols);
  const find = finderOf(names);
  const variables: CoreVariables = {
    lower: readBound("lower", lower, cols),
    upper: readBound("upper", upper, cols),
    objective: goal === "none" || total ? undefined : readPerVariable(goal, fields[goal], cols),
    whole: readInteger(integer, cols, find),
    rules: readRules(rules, cols, find),
    names,
    groups: labels?.map(String),
  };
  const roster = await readRoster(blocks, labels, signal);
  const hasRules = variables.rules.length > 0;
  const hasWhole = variables.whole.includes(1);
  const yesOrNo = variables.whole.every(
    (whole, j) => whole && Math.floor(variables.upper[j]) - Math.ceil(variables.lower[j]) <= 1,
  );
  return {
    shape: { ...shape, people: roster.people, hasRules, hasWhole, yesOrNo },
    variables,
    roster,
  };
}

/** Step 3: the private rows, with pauses for the event loop. */
export async function streamRows(
  blocks: Block[],
  roster: Roster,
  accept: (chunk: RowChunk) => Promise<void> | void,
  signal?: AbortSignal,
): Promise<void> {
  for (const block of blocks) {
    for (const chunk of chunksOf(block, roster[block.side])) {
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
