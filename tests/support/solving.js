import { solve } from "private-lp";
import { SEEDED } from "./problems.js";
import { assertObeys, assertValid } from "./validator.js";

/** A seeded solve whose result and progress events are all checked. It adds the `exact` figures. */
export async function solveChecked(problem, more = {}) {
  const options = { ...SEEDED, beta: 1e-3, ...more };
  const result = await solve(problem, {
    ...options,
    onProgress: ({ x }) => assertObeys(problem, x),
  });
  return { ...result, exact: assertValid(problem, options, result) };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
