// Gives the core's answers the form that the caller sees.
import type { CoreResult } from "./core/module.js";
import type { Result } from "./result-types.js";

/** A Float64Array would become an object with the keys "0", "1" and so on. */
export function asJsonArray(x: Float64Array): Float64Array {
  return Object.defineProperty(x, "toJSON", { value: () => Array.from(x), configurable: true });
}

export function resultOf(
  { groups, ...core }: CoreResult,
  names: readonly string[] | undefined,
  labels: readonly (string | number)[] | undefined,
): Result {
  const result: Result = { ...core, x: asJsonArray(core.x) };
  if (labels) result.groups = groups.map((group, k) => ({ name: labels[k], ...group }));
  if (!names) return result;
  result.values = Object.fromEntries(names.map((name, j) => [name, core.x[j]]));
  if (Object.keys(result.values).length < names.length) {
    const repeated = names.find((name, j) => names.indexOf(name) < j);
    result.warnings.push({
      code: "repeated-name",
      message: `Several variables are called ${JSON.stringify(repeated)}, so \`values\` holds only the last. Read \`x\`, or make the names differ.`,
    });
  }
  return result;
}
