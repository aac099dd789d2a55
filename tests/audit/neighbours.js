// Inputs that differ in one person, whose rows are the most extreme that a solve can be given.
import { sidesOf } from "./probe/probe.js";

/** Above this many rows, people are dealt into piles. */
const DEALT = 4096;

/** The block without the rows from 0 up to `dropped`, and with `rows` at its start or its end. */
function spliced({ A, b, person, group }, dropped, rows, atEnd) {
  const join = (old, added, width = 1) => {
    const kept = old.subarray(dropped * width);
    const all = new old.constructor(kept.length + added.length);
    all.set(kept, atEnd ? 0 : added.length);
    all.set(added, atEnd ? kept.length : 0);
    return all;
  };
  const field = (name, otherwise) => rows.map((row) => row[name] ?? otherwise);
  const data = join(A.data, field("entries").flat(), A.cols);
  return {
    A: { ...A, rows: data.length / A.cols, data },
    b: join(b, field("b", 1)),
    ...(person && { person: join(person, field("person")) }),
    ...(group && { group: join(group, field("group")) }),
  };
}

/** The first person gets these rows on this side. With ids, all their other rows go. */
function replaced({ problem, options }, side, rows) {
  const changed = { ...problem };
  for (const each of sidesOf(problem)) {
    const { person } = problem[each];
    const copies = Array(options.rowsPerPerson ?? 1).fill(rows[0]);
    if (person) {
      const own = each === side ? rows.map((row) => ({ ...row, person: 0 })) : [];
      changed[each] = spliced(problem[each], person.lastIndexOf(0) + 1, own);
    } else if (each === side) {
      changed[each] = spliced(problem[each], copies.length, copies);
    }
  }
  return changed;
}

/** One more person. Where people are dealt, they come last, so that the others keep their piles. */
function added({ problem }, side, rows) {
  const { person, A } = problem[side];
  const own = person ? rows.map((row) => ({ ...row, person: person.at(-1) + 1 })) : [rows[0]];
  return { ...problem, [side]: spliced(problem[side], 0, own, A.rows > DEALT) };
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

/** Each has one extreme row or, with ids, up to 200. Every other one is in another group. */
function extremePeople(points, hasIds) {
  const rows = extremeRows(points);
  const many = rows.slice(3).map((row, k) => Array(k % 2 ? 200 : 3).fill(row));
  const people = [...rows.map((row) => [row]), ...(hasIds ? [...many, rows] : [])];
  return people.map((own, k) => own.map((row) => ({ ...row, group: k % 2 })));
}

/** Lists of problems of which any two are neighbours, aimed at the path that `view` took. */
export function neighbourhoods(scenario, { result, events }) {
  const { problem, options } = scenario;
  const points = [events[Math.floor(events.length / 4)].x, result.x];
  const sides = sidesOf(problem);
  const hasIds = problem[sides[0]].person !== undefined;
  const people = extremePeople(points, hasIds);
  if (options.headcount) {
    return sides.flatMap((side) => people.map((rows) => [problem, added(scenario, side, rows)]));
  }
  const bySide = sides.map((side) => people.map((rows) => replaced(scenario, side, rows)));
  // A person with an id may move from one block to the other.
  return hasIds ? [bySide.flat()] : bySide;
}
