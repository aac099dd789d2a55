// Type and spelling checks on single values. The core checks ranges.
import { PrivateLpError, type ErrorCode } from "../errors.js";

export type Fields = Record<string, unknown>;

/** A short description of a wrong value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "bigint") return `the BigInt ${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "object" && value !== null) {
    return tagOf(value) === "Object" ? "an object" : `an object of type ${tagOf(value)}`;
  }
  return String(value);
}

/** Unlike `instanceof`, this holds for values from another frame or `vm` context. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function mismatch(
  code: ErrorCode,
  name: string,
  expected: string,
  value: unknown,
): PrivateLpError {
  const found = value === undefined ? "it is missing" : `it is ${describe(value)}`;
  return new PrivateLpError(code, `${name} must be ${expected}, but ${found}.`);
}

/** An object with no keys but the known ones. */
export function readFields(
  code: ErrorCode,
  name: string,
  value: unknown,
  known: readonly string[],
): Fields {
  if (tagOf(value) !== "Object") {
    throw mismatch(code, name, `an object such as { ${known.slice(0, 2).join(", ")} }`, value);
  }
  const unknown = Object.keys(value as Fields).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new PrivateLpError(
      code,
      `Unknown key "${unknown}" in ${name}. Did you mean "${nearest(unknown, known)}"?`,
    );
  }
  return value as Fields;
}

export function readChoice<Choice extends string>(
  code: ErrorCode,
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const listed = choices.map((choice) => `"${choice}"`).join(", ");
  throw mismatch(code, name, `one of ${listed}`, value);
}

/** A number of rows or columns. One too large to solve is left for the core to refuse. */
export function readCount(name: string, value: unknown): number {
  if (Number.isInteger(value) && (value as number) >= 1) return value as number;
  throw mismatch("invalid-problem", name, "a whole number, at least 1", value);
}

export function nearest(word: string, candidates: readonly string[]): string {
  const typed = word.slice(0, 64).toLowerCase();
  const distances = candidates.map((candidate) => {
    const known = candidate.toLowerCase();
    const distance = editDistance(typed, known);
    // "seed" is nearer to "unsafeSeed" than to "beta", whatever the edits say.
    const abbreviates = typed.length >= 3 && known.includes(typed);
    return abbreviates ? distance / known.length : distance;
  });
  return candidates[distances.indexOf(Math.min(...distances))];
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (from[i] === to[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[to.length];
}
