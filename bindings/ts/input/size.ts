// The first argument of `plan`.
import type { CoreShape } from "../core/module.js";
import { invalidProblem } from "./lists.js";
import { mismatch, readChoice, readCount, readFields } from "./values.js";

const CODE = "invalid-problem";
const KEYS = ["kind", "rows", "cols", "people", "objective", "groups", "rules", "integer"];
const OBJECTIVES = {
  packing: ["maximize", "total", "none"],
  covering: ["minimize", "total", "none"],
  mixed: ["none", "maximize", "minimize"],
} as const;

function readFlag(name: string, value: unknown = false): boolean {
  if (typeof value !== "boolean") throw mismatch(CODE, name, "true or false", value);
  return value;
}

/** With a `headcount`, no true size is needed. */
export function readSize(size: unknown, headcount?: number): CoreShape {
  const fields = readFields(CODE, "the size", size, KEYS);
  const kind = readChoice(CODE, "kind", fields.kind, ["packing", "covering", "mixed"]);
  const choices = OBJECTIVES[kind];
  const objective = readChoice(CODE, "objective", fields.objective ?? choices[0], choices);
  const hasIds = fields.people !== undefined;
  const shape: CoreShape = {
    kind,
    packingRows: 0,
    coveringRows: 0,
    cols: readCount("cols", fields.cols),
    goal: objective === "total" ? choices[0] : objective,
    total: objective === "total",
    packingIds: hasIds && kind !== "covering",
    coveringIds: hasIds && kind !== "packing",
    people: hasIds ? readCount("people", fields.people) : 0,
    groups: fields.groups === undefined ? 0 : readCount("groups", fields.groups),
    hasRules: readFlag("rules", fields.rules),
    hasWhole: fields.integer === "yes-or-no" || readFlag("integer", fields.integer),
    yesOrNo: fields.integer === "yes-or-no",
  };
  if (hasIds && fields.rows !== undefined) {
    throw invalidProblem("The size has both rows and people. With `person`, give only people.");
  }
  if (hasIds) return shape;
  if (fields.rows === undefined && headcount !== undefined) return { ...shape, people: 1 };
  if (kind !== "mixed") return { ...shape, [`${kind}Rows`]: readCount("rows", fields.rows) };
  const rows = readFields(CODE, "rows", fields.rows, ["packing", "covering"]);
  shape.packingRows = readCount("rows.packing", rows.packing);
  shape.coveringRows = readCount("rows.covering", rows.covering);
  return shape;
}
