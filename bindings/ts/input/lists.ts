// Lists of numbers, given as plain or typed arrays.
import { PrivateLpError } from "../errors.js";
import { mismatch, tagOf } from "./values.js";

/** Its length is known, but its elements are not yet checked. */
export type List = ArrayLike<unknown>;

/** Any typed array reads the same as this one. */
type TypedArray = Float64Array;

export function invalidProblem(message: string): PrivateLpError {
  return new PrivateLpError("invalid-problem", message);
}

export function isList(value: unknown): value is List {
  return typeof value === "object" && value !== null && Number.isInteger((value as List).length);
}

/** A typed array of numbers, whose elements need no checking. */
export function isTyped(list: List): list is TypedArray {
  return ArrayBuffer.isView(list) && typeof list[0] === "number";
}

export function isFloats(list: List): list is Float32Array | Float64Array {
  return ["Float32Array", "Float64Array"].includes(tagOf(list));
}

export function readList(name: string, value: unknown): List {
  if (isList(value)) return value;
  throw mismatch("invalid-problem", name, "an array of numbers", value);
}

/** `per` finishes the sentence "Give …", as in "one per row". */
export function readSizedList(name: string, value: unknown, length: number, per: string): List {
  const list = readList(name, value);
  if (list.length === length) return list;
  throw invalidProblem(`${name} has length ${list.length}, but needs ${length}. Give ${per}.`);
}

export function notANumber(place: string, value: unknown): PrivateLpError {
  const error = mismatch("invalid-problem", place, "a number", value);
  return invalidProblem(`${error.message} Convert text with Number(), and write 0 for no value.`);
}

/** Fills `target` from `list`, starting at `start`. `place` names an index in a message. */
export function copyNumbers(
  list: List,
  start: number,
  target: Float64Array,
  place: (index: number) => string,
): Float64Array {
  if (isTyped(list)) {
    target.set(list.subarray(start, start + target.length));
    return target;
  }
  for (let i = 0; i < target.length; i++) {
    const value = list[start + i];
    if (typeof value !== "number") throw notANumber(place(start + i), value);
    target[i] = value;
  }
  return target;
}

/** A copy of a list that has one number per variable. */
export function readPerVariable(name: string, value: unknown, cols: number): Float64Array {
  const list = readSizedList(name, value, cols, "one number per column of A");
  return copyNumbers(list, 0, new Float64Array(cols), (j) => `${name}[${j}]`);
}
