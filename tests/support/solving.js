import assert from "node:assert/strict";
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

/** Of three seeds, the solve with the middle objective: now and then one lands on a far rung. */
export async function solveTypical(problem, more = {}) {
  const results = [];
  for (const unsafeSeed of [1, 2, 3])
    results.push(await solveChecked(problem, { ...more, unsafeSeed }));
  const typical = results.sort((a, b) => a.objective - b.objective)[1];
  assert.equal(typical.status, "solved");
  return typical;
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
