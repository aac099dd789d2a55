// What the search solves: each case at the usual privacy, and some at other levels of noise.
import { readElections } from "../bench/elections.js";
import { readCases } from "../bench/instances.js";
import { dot, measure } from "../support/validator.js";

/** The same rows as the other kind, if hardly any of them are empty: more kinds of data for free. */
function flipped({ name, kind, problem, costs }) {
  const block = problem[kind];
  const { violated, rows } = measure(
    { covering: block },
    costs.map(() => 1e30),
  );
  if (violated > rows / 200) return [];
  const [other, goal] = kind === "packing" ? ["covering", "minimize"] : ["packing", "maximize"];
  const flip = { [goal]: costs, [other]: block };
  return [
    { name: `${name}-flipped`, base: name, kind: other, goal, costs, problem: flip, options: {} },
  ];
}

/** A flipped case has no listed reference, so a solve without noise stands in. */
export async function addReferences(solvers, cases) {
  const missing = cases.filter(({ reference }) => !reference);
  for (const problem of missing) problem.reference = { 0.05: 1 };
  const run = { epsilon: 1000, maxViolated: 0.05, seed: 1, tuning: {} };
  const outcomes = await solvers.run(missing.map((problem) => ({ ...run, problem })));
  missing.forEach((problem, k) => (problem.reference[0.05] = dot(problem.costs, outcomes[k].x)));
}

/** Ballots take the search for sets. The others left out here repeat a case, or are slow. */
export function casesForRounds(folder) {
  const cases = readCases(folder, /^(?!ballots|long-meals|.*-total$)/);
  const plain = cases.filter(({ base, problem, kind }) => !base && !problem[kind].person);
  const shared = (one) =>
    plain.some(
      (other) => other !== one && other.problem[other.kind].A.rows === one.problem[one.kind].A.rows,
    );
  return [...cases, ...plain.filter((one) => !shared(one)).flatMap(flipped)];
}

/** The cheapest projects that serve 95% of a large election, as 0/1 data or as declared choices. */
function cheapestCover({ name, problem }, k) {
  const { covering, rules } = problem;
  const { violated, rows } = measure({ covering }, rules[0].sum.map(() => 1));
  if (rows < 3400 || violated > rows / 100) return [];
  const costs = rules[0].sum;
  const cover = { minimize: costs, covering, upper: 1, integer: k % 3 === 0 };
  return [{ name: `${name}-cover`, base: name, kind: "covering", goal: "minimize", costs, problem: cover, options: {} }];
}

export function casesForSets(folder) {
  const elections = readElections(folder).map((one) => ({ ...one, base: one.name, kind: "covering" }));
  return [...readCases(folder, /^ballots/), ...elections, ...elections.flatMap(cheapestCover)];
}

const OTHER_LEVELS = [
  { epsilon: 1, maxViolated: 0.01 },
  { epsilon: 6, maxViolated: 0.05 },
  { epsilon: 0.4, maxViolated: 0.05 },
  { epsilon: 1000, maxViolated: 0.05 },
];

/** Below this many people for a unit of epsilon, `solve` refuses. */
const FEWEST_ALLOWED = 130;

/** Each listed instance takes one of the other levels in each generation, in turn. */
export const trialsOf = (cases) => (generation) =>
  cases.flatMap((problem, k) => {
    const usual = { problem, epsilon: 1, maxViolated: 0.05 };
    const other = { problem, ...OTHER_LEVELS[(generation + k) % OTHER_LEVELS.length] };
    const { A, person } = problem.problem[problem.kind];
    const accepted = other.epsilon * other.maxViolated * A.rows > FEWEST_ALLOWED;
    return problem.base || person || !accepted ? [usual] : [usual, other];
  });
