// Inputs that differ in one person, whose rows are the most extreme that a solve can be given.
import { sidesOf } from "./probe/probe.js";

function withPerson({ problem, options }, side, { entries, b = 1 }) {
  const { A } = problem[side];
  const changed = { A: { ...A, data: A.data.slice() }, b: problem[side].b.slice() };
  for (let row = 0; row < (options.rowsPerPerson ?? 1); row++) {
    changed.A.data.set(entries, row * A.cols);
    changed.b[row] = b;
  }
  return { ...problem, [side]: changed };
}

/** Rows that are silent, that swamp the rest, and that sit at their bound at each of `points`. */
function extremeRows(points) {
  const everywhere = (value) => Array.from(points[0], () => value);
  const onlyIn = (column, value) => everywhere(0).with(column, value);
  const atBound = (column) =>
    points
      .filter((x) => x[column] > 1e-30)
      .map((x) => ({ entries: onlyIn(column, 1 / x[column]) }));
  return [
    { entries: everywhere(0) },
    { entries: everywhere(1e300) },
    { entries: everywhere(5e-324) },
    ...[0, 1].flatMap((column) => [
      { entries: onlyIn(column, 1) },
      { entries: onlyIn(column, 1e6) },
      { entries: onlyIn(column, 1), b: 0 },
      ...atBound(column),
    ]),
  ];
}

/** For each side, problems of which any two are neighbours, aimed at the path that `view` took. */
export function neighbourhoods(scenario, { result, events }) {
  const points = [events[Math.floor(events.length / 4)].x, result.x];
  return sidesOf(scenario.problem).map((side) =>
    extremeRows(points).map((row) => withPerson(scenario, side, row)),
  );
}
