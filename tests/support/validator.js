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
  const { rows, cols, indptr, indices, data } = A;
  const values = Float64Array.from(x);
  const sums = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    const start = indptr ? indptr[i] : i * cols;
    const end = indptr ? indptr[i + 1] : start + cols;
    let sum = 0;
    for (let k = start; k < end; k++) sum += data[k] * values[indptr ? indices[k] : k - start];
    sums[i] = sum;
  }
  return sums;
}

/**
 * The exact objective and loads (packing rows first), and how many people there are (`rows`) and
 * miss out (`violated`), in all and in each of `groups`.
 */
export function measure(problem, x, tolerance = 0) {
  const loads = [];
  const people = [];
  const byId = new Map();
  let total = 0;
  for (const side of ["packing", "covering"].filter((side) => problem[side])) {
    const { A, b = 1, person, group } = problem[side];
    products(A, x).forEach((product, i) => {
      const bound = at(b, i);
      loads.push(product / bound);
      total += product;
      let owner = person && byId.get(String(person[i]));
      if (!owner) people.push((owner = { misses: false }));
      if (person) byId.set(String(person[i]), owner);
      if (group) owner.group = String(group[i]);
      owner.misses ||=
        side === "packing" ? product > (1 + tolerance) * bound : product < (1 - tolerance) * bound;
    });
  }
  const missing = (some) => some.reduce((count, { misses }) => count + misses, 0);
  const groups = (problem.groups ?? []).map((name) => {
    const members = people.filter(({ group }) => group === String(name));
    return { name, people: members.length, violated: missing(members) };
  });
  const costs = problem.maximize ?? problem.minimize;
  const objective = costs === "total" ? total : costs ? dot(costs, x) : null;
  return { objective, violated: missing(people), rows: people.length, loads, groups };
}

/** A rule's factors, one for each variable. */
export const factorsOf = ({ sum }, { names }) =>
  typeof sum.length === "number"
    ? Array.from(sum)
    : names.map((name) => (Object.hasOwn(sum, name) ? sum[name] : 0));

/** Asserts the bounds exactly, and each rule to 1e-9 of the size of its terms. */
export function assertObeys(problem, x) {
  const { lower = 0, upper = Infinity, rules = [] } = problem;
  x.forEach((value, j) => {
    const isInside = Number.isFinite(value) && value >= at(lower, j) && value <= at(upper, j);
    assert.ok(isInside, `x[${j}] = ${value} is outside its bounds`);
  });
  rules.forEach((rule, k) => {
    const factors = factorsOf(rule, problem);
    const { equals, atLeast = equals ?? -Infinity, atMost = equals ?? Infinity } = rule;
    const sum = dot(factors, x);
    const slack = 1e-9 * dot(factors.map(Math.abs), x);
    assert.ok(sum >= atLeast - slack && sum <= atMost + slack, `rule ${k} has the sum ${sum}`);
  });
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
  const serves = !(problem.maximize ?? problem.minimize ?? (problem.packing && problem.covering));
  const { maxViolated = serves ? 1 : 0.05, tolerance = 0 } = options;
  assert.ok(result.x instanceof Float64Array);
  assertObeys(problem, result.x);

  const { integer = [], names = [] } = problem;
  result.x.forEach((value, j) => {
    const isWhole = integer === true || integer.includes(j) || integer.includes(names[j]);
    assert.ok(!isWhole || Number.isInteger(value), `x[${j}] = ${value} is not whole`);
  });

  const exact = measure(problem, result.x, tolerance);
  assert.equal(result.rows, options.headcount ?? exact.rows);
  if (exact.objective === null) assert.equal(result.objective, null);
  else if ((problem.maximize ?? problem.minimize) !== "total")
    assertClose(result.objective, exact.objective);
  exact.groups.forEach(({ name, people, violated }, k) => {
    const { violatedShareAtMost: bound } = result.groups[k];
    assert.ok(violated <= bound * people, `${violated} of ${people} in ${name} pass ${bound}`);
    assert.ok(result.status !== "solved" || bound <= (options.maxViolatedPerGroup ?? 1));
  });
  assert.ok(
    exact.violated <= result.violatedAtMost,
    `${exact.violated} rows are violated, but the certificate says ${result.violatedAtMost}`,
  );
  if (result.status === "solved") assert.ok(result.violatedAtMost <= maxViolated * result.rows);
  else assert.equal(result.status, "uncertified");

  const { epsilon, delta, rho, steps } = result.privacy;
  assert.ok(epsilon <= options.epsilon && delta <= options.delta);
  const itemised = steps.reduce((sum, step) => sum + step.rho, 0);
  assertClose(itemised, rho);
  return exact;
}
