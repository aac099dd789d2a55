// How often `violatedAtMost` is too low, judged by the tests' own validator.
import { measure } from "../support/validator.js";
import { lowerBound } from "./binomial.js";
import { scenarioNamed } from "./scenarios.js";

/** Large enough for a few hundred runs to tell it from the half that no margin gives. */
export const BETA = 0.1;

/** The chance that a right certificate is called wrong. */
const RISK = 1e-4;

/** The smaller epsilon gives noise of many rows, so rounding to whole rows is no margin by itself. */
const OPTIONS = { beta: BETA, epsilon: 1, maxViolated: 0.25 };

/** The worst case for a ladder: x cannot move, and every rung violates one row too many. */
function oneTooMany({ problem, options }) {
  const { A } = problem.packing;
  const b = problem.packing.b.map((_, row) => (row <= OPTIONS.maxViolated * A.rows ? 0.1 : 10));
  return { problem: { ...problem, packing: { A, b }, lower: 1, upper: 1 }, options };
}

/** The same for groups: one of them has a person too many left out. */
function groupJustOver({ problem, options }) {
  const { b, group } = problem.covering;
  const most = (options.maxViolatedPerGroup * b.length) / 2;
  let seen = 0;
  const covering = {
    ...problem.covering,
    b: b.map((_, row) => (group[row] && seen++ <= most ? 10 : 0.1)),
  };
  return { problem: { ...problem, covering, lower: 1, upper: 1 }, options };
}

/** One group, whose cap is then the only test of everyone, with one person too many left out. */
function everyoneJustOver({ problem }) {
  const { A, b } = problem.covering;
  const covering = {
    A,
    b: b.map((_, row) => (row <= A.rows / 2 ? 10 : 0.1)),
    group: new Uint8Array(A.rows),
  };
  const options = { delta: 0.01, maxViolatedPerGroup: 0.5 };
  return {
    problem: { ...problem, covering, groups: [0], lower: 1, upper: 1 },
    options,
    maxViolated: 0.5,
  };
}

const capped = scenarioNamed("load-share, a cap for each group");

/** With `group`, it is that group's bound that is judged. */
export const COVERAGE_CASES = {
  "single count, load-share": scenarioNamed("load-share, covering, target"),
  "single count, dense-mwu": scenarioNamed("dense-mwu, packing"),
  ladder: scenarioNamed("load-share, covering"),
  "ladder, every rung one row over": oneTooMany(scenarioNamed("load-share, packing")),
  "ladder with a headcount, one row over": oneTooMany(scenarioNamed("load-share, headcount")),
  "ladder between two blocks": scenarioNamed("load-share, people in both blocks"),
  "caps alone, one person over": everyoneJustOver(capped),
  "a group's report": { ...scenarioNamed("load-share, groups, reported"), group: 1 },
  "a group one person over its cap": { ...groupJustOver(capped), group: 1 },
};

/** `refuted` says that the bound was too low more often than BETA can explain. */
export async function checkCoverage(solver, scenario, runs) {
  const { problem, options, group, maxViolated = OPTIONS.maxViolated } = scenario;
  let misses = 0;
  for (let unsafeSeed = 0; unsafeSeed < runs; unsafeSeed++) {
    const { result } = await solver.view(problem, {
      ...options,
      ...OPTIONS,
      maxViolated,
      unsafeSeed,
    });
    const { violated, groups } = measure(problem, result.x);
    misses +=
      group === undefined
        ? violated > result.violatedAtMost
        : groups[group].violated / groups[group].people > result.groups[group].violatedShareAtMost;
  }
  return { misses, refuted: lowerBound(misses, runs, RISK) > BETA };
}
