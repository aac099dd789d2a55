// The quality of one run, by the tests' own validator.
import { dot, measure } from "../support/validator.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** `quality` is 0 for a run that is uncertified, or that leaves out more people than it may. */
export function judge({ problem, goal, costs, reference }, options, { solved, x }) {
  const { violated, rows, groups } = measure(problem, x);
  // With no objective, the reference is a number of people served.
  const served = (rows - violated) / reference;
  if (!goal) return { quality: served, ratio: served, solved, violated, spare: 0, groups };
  const { maxViolated, maxViolatedPerGroup = 1 } = options;
  const within =
    violated <= maxViolated * rows &&
    groups.every((group) => group.violated <= maxViolatedPerGroup * group.people);
  const ratio = (dot(costs, x) / reference[maxViolated]) ** (goal === "maximize" ? 1 : -1);
  const spare = Math.floor(maxViolated * rows) - violated;
  return { quality: solved && within ? ratio : 0, ratio, solved, violated, spare, groups, x };
}
