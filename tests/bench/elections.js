// Participatory budgets as problems: the whole projects that give the most voters one of theirs.
import { readListing } from "./instances.js";

const BANDS = [
  ["300 to 1,000 voters", 1000],
  ["1,000 to 3,000", 3000],
  ["3,000 to 20,000", Infinity],
];

function caseOf(name, band, { budget, costs, ballots }, reference, { b = 1, more = [] } = {}) {
  const indptr = [0];
  for (const ballot of ballots) indptr.push(indptr.at(-1) + ballot.length);
  const indices = ballots.flat();
  const A = {
    rows: ballots.length,
    cols: costs.length,
    indptr,
    indices,
    data: indices.map(() => 1),
  };
  const rules = [{ sum: costs, atMost: budget }, ...more];
  const problem = { covering: { A, b: ballots.map(() => b) }, upper: 1, integer: true, rules };
  return { name, band, problem, options: {}, reference };
}

function moreRules({ budget, costs }) {
  const ofClass = (k) => costs.map((cost, j) => (j % 3 === k ? cost : 0));
  return [
    { sum: costs.map(() => 1), atMost: 5 },
    ...[0, 1, 2].map((k) => ({ sum: ofClass(k), atMost: 0.4 * budget })),
  ];
}

/** Each case has `{ name, band, problem, options, reference }`, and the reference is in voters. */
export function readElections(folder) {
  return Object.entries(readListing(folder, "elections.json.gz")).flatMap(([name, election]) => {
    const [band] = BANDS.find(([, most]) => election.ballots.length < most);
    const { reference, ruled, twoEach } = election;
    const cases = [caseOf(name, band, election, reference)];
    if (ruled)
      cases.push(caseOf(`${name}-ruled`, "ruled", election, ruled, { more: moreRules(election) }));
    if (twoEach) cases.push(caseOf(`${name}-two`, "two each", election, twoEach, { b: 2 }));
    return cases;
  });
}
