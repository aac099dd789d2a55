// Checks the form of rules and of `integer`, which both may refer to variables by name.
import type { CoreRule } from "../core/module.js";
import { invalidProblem, isList, readPerVariable } from "./lists.js";
import { describe, mismatch, nearest, readFields, tagOf } from "./values.js";

const CODE = "invalid-problem";
const RULE_KEYS = ["sum", "atMost", "atLeast", "equals", "name"];

/** Finds a variable by its name. `place` says where the name stands. */
export type Finder = (name: string, place: string) => number;

export function finderOf(names: readonly string[] | undefined): Finder {
  const columns = new Map<string, number>();
  names?.forEach((name, j) => columns.set(name, columns.has(name) ? -1 : j));
  return (name, place) => {
    const column = columns.get(name) ?? NaN;
    if (column >= 0) return column;
    const start = `${place} names ${JSON.stringify(name)}`;
    if (!names) throw invalidProblem(`${start}, but the problem has no names. Give \`names\`.`);
    if (column < 0)
      throw invalidProblem(`${start}, which stands twice in names. Make them differ.`);
    throw invalidProblem(
      `${start}, which is not in names. Did you mean "${nearest(name, names)}"?`,
    );
  };
}

function readTerms(place: string, sum: unknown, cols: number, find: Finder): [number, number][] {
  if (Array.isArray(sum) || ArrayBuffer.isView(sum)) {
    return [...readPerVariable(place, sum, cols).entries()];
  }
  if (tagOf(sum) !== "Object") {
    throw mismatch(CODE, place, "one number per variable, or an object of numbers by name", sum);
  }
  return Object.entries(sum as object).map(([name, factor]: [string, unknown]) => {
    if (typeof factor !== "number") throw mismatch(CODE, `${place}.${name}`, "a number", factor);
    return [find(name, place), factor];
  });
}

function readRule(place: string, rule: unknown, cols: number, find: Finder): CoreRule {
  const fields = readFields(CODE, place, rule, RULE_KEYS);
  const [atMost, atLeast, equals] = ["atMost", "atLeast", "equals"].map((key) => {
    const value = fields[key];
    if (value === undefined || typeof value === "number") return value;
    throw mismatch(CODE, `${place}.${key}`, "a number", value);
  });
  const { name = "" } = fields;
  if (typeof name !== "string") throw mismatch(CODE, `${place}.name`, "a string", name);
  if ((atMost ?? atLeast ?? equals) === undefined) {
    throw invalidProblem(`${place} has no limit. Give it atMost, atLeast or equals.`);
  }
  const terms = readTerms(`${place}.sum`, fields.sum, cols, find).filter(
    ([, factor]) => factor !== 0,
  );
  terms.sort(([one], [other]) => one - other);
  return {
    columns: Float64Array.from(terms, ([column]) => column),
    factors: Float64Array.from(terms, ([, factor]) => factor),
    least: Math.max(atLeast ?? -Infinity, equals ?? -Infinity),
    most: Math.min(atMost ?? Infinity, equals ?? Infinity),
    name,
  };
}

export function readRules(rules: unknown, cols: number, find: Finder): CoreRule[] {
  if (!Array.isArray(rules)) {
    throw mismatch(CODE, "rules", "an array such as [{ sum: [1, 1], atMost: 10 }]", rules);
  }
  return Array.from(rules, (rule, k) => readRule(`rules[${k}]`, rule, cols, find));
}

/** 1 for each whole variable, and 0 for the others. */
export function readInteger(integer: unknown, cols: number, find: Finder): Float64Array {
  const whole = new Float64Array(cols);
  if (typeof integer === "boolean") return whole.fill(Number(integer));
  if (!isList(integer))
    throw mismatch(CODE, "integer", "true, or a list of names or indices", integer);
  Array.from(integer).forEach((entry, k) => {
    const column = typeof entry === "string" ? find(entry, `integer[${k}]`) : (entry as number);
    if (!Number.isInteger(column) || column < 0 || column >= cols) {
      throw invalidProblem(
        `integer[${k}] is ${describe(entry)}. Give a name, or an index from 0 to ${cols - 1}.`,
      );
    }
    whole[column] = 1;
  });
  return whole;
}
