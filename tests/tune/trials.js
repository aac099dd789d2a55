// What the search solves: each case at the usual privacy, and some at other levels of noise.
import { readElections } from "../bench/elections.js";
import { readCases } from "../bench/instances.js";
import { dot, measure } from "../support/validator.js";

/** The same rows as the other kind, if hardly any of them are empty: more kinds of data for free. */
function flipped({ name, file, kind, problem, costs }) {
  const block = problem[kind];
  const { violated, rows } = measure(
    { covering: block },
    costs.map(() => 1e30),
  );
  if (violated > rows / 200) return [];
  const [other, goal] = kind === "packing" ? ["covering", "minimize"] : ["packing", "maximize"];
  const flip = { [goal]: costs, [other]: block };
  return [
    {
      name: `${name}-flipped`,
      base: name,
      file,
      kind: other,
      goal,
      costs,
      problem: flip,
      options: {},
    },
  ];
}

/** A derived case has no listed reference, so a solve without noise stands in. */
export async function addReferences(solvers, cases) {
  const missing = cases.filter(({ reference }) => !reference);
  for (const problem of missing) problem.reference = { 0.05: 1 };
  const run = { epsilon: 1000, maxViolated: 0.05, seed: 1, tuning: {} };
  const outcomes = await solvers.run(missing.map((problem) => ({ ...run, problem })));
  missing.forEach((problem, k) => (problem.reference[0.05] = dot(problem.costs, outcomes[k].x)));
}

/** Ballots are choices of sets. The others left out here are slow, or repeat a case. */
export function casesForRounds(folder) {
  const cases = readCases(folder, /^(?!ballots|long-|towers-band|levy-rules|.*-total$)/);
  const isAlone = (one) =>
    cases.every((other) => other === one || other.base || other.file !== one.file);
  return [...cases, ...cases.filter((one) => !one.base && isAlone(one)).flatMap(flipped)];
}

/** The cheapest projects that serve 95% of a large election, as 0/1 data or as declared choices. */
function cheapestCover({ name, problem }, k) {
  const { covering, rules } = problem;
  const costs = rules[0].sum;
  const { violated, rows } = measure(
    { covering },
    costs.map(() => 1),
  );
  if (rows < 3400 || violated > rows / 100) return [];
  const cover = { minimize: costs, covering, upper: 1, integer: k % 3 === 0 };
  return [
    {
      name: `${name}-cover`,
      base: name,
      kind: "covering",
      goal: "minimize",
      costs,
      problem: cover,
      options: {},
    },
  ];
}

export function casesForSets(folder) {
  const elections = readElections(folder).map((one) => ({
    ...one,
    base: one.name,
    kind: "covering",
  }));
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
    const accepted =
      other.epsilon * other.maxViolated * problem.problem[problem.kind].A.rows > FEWEST_ALLOWED;
    return problem.base || !accepted ? [usual] : [usual, other];
  });
