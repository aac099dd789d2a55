// Judges an answer in plain JavaScript, sharing no code with the package.
import assert from "node:assert/strict";

const at = (numbers, index) => (typeof numbers === "number" ? numbers : numbers[index]);

export function dot(row, x) {
  let sum = 0;
  for (let j = 0; j < row.length; j++) sum += row[j] * x[j];
  return sum;
}

function products(A, x) {
  if (Array.isArray(A)) return A.map((row) => dot(row, x));
  return Array.from({ length: A.rows }, (_, i) => {
    const [start, end] = A.indptr ? [A.indptr[i], A.indptr[i + 1]] : [i * A.cols, (i + 1) * A.cols];
    let sum = 0;
    for (let k = start; k < end; k++) sum += A.data[k] * x[A.indptr ? A.indices[k] : k - start];
    return sum;
  });
}

/** The exact objective, loads (packing rows first) and number of violated rows. */
export function measure(problem, x, tolerance = 0) {
  const loads = [];
  let violated = 0;
  for (const side of ["packing", "covering"].filter((side) => problem[side])) {
    const { A, b = 1 } = problem[side];
    products(A, x).forEach((product, i) => {
      const bound = at(b, i);
      loads.push(product / bound);
      if (side === "packing" && product > (1 + tolerance) * bound) violated++;
      if (side === "covering" && product < (1 - tolerance) * bound) violated++;
    });
  }
  const costs = problem.maximize ?? problem.minimize;
  return { objective: costs ? dot(costs, x) : null, violated, rows: loads.length, loads };
}

export function assertClose(actual, expected, relative = 1e-9) {
  const isClose = Math.abs(actual - expected) <= relative * Math.abs(expected);
  assert.ok(isClose, `${actual} is not within ${relative} of ${expected}`);
}

/**
 * Asserts all that a result promises, and returns the exact figures. The certificate may be wrong
 * with chance `beta`, so a caller should pass a small one.
 */
export function assertValid(problem, options, result) {
  const { lower = 0, upper = Infinity } = problem;
  const { maxViolated = 0.05, tolerance = 0 } = options;
  assert.ok(result.x instanceof Float64Array);
  result.x.forEach((value, j) => {
    const isInside = Number.isFinite(value) && value >= at(lower, j) && value <= at(upper, j);
    assert.ok(isInside, `x[${j}] = ${value} is outside its bounds`);
  });

  const exact = measure(problem, result.x, tolerance);
  assert.equal(result.rows, exact.rows);
  if (exact.objective === null) assert.equal(result.objective, null);
  else assertClose(result.objective, exact.objective);
  assert.ok(
    exact.violated <= result.violatedAtMost,
    `${exact.violated} rows are violated, but the certificate says ${result.violatedAtMost}`,
  );
  if (result.status === "solved") assert.ok(result.violatedAtMost <= maxViolated * exact.rows);
  else assert.equal(result.status, "uncertified");

  const { epsilon, delta, rho, steps } = result.privacy;
  assert.ok(epsilon <= options.epsilon && delta <= options.delta);
  const itemised = steps.reduce((sum, step) => sum + step.rho, 0);
  assertClose(itemised, rho);
  return exact;
}
