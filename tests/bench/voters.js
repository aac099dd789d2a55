// npm run bench:elections -- <folder>
//
// Whole projects within a budget, beside one noisy tally of the votes.
import loadHighs from "highs";
import { solve } from "private-lp";
import { seededRandom } from "../support/random.js";
import { assertObeys } from "../support/validator.js";
import { readElections } from "./elections.js";
import { judge, mean, median } from "./judge.js";

const RUNS = 5;
const highs = await loadHighs();
const random = seededRandom(1);
const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** Spends all of rho on one tally of ballots of length 1, and funds the best set for those votes. */
function byTally({ covering: { A }, rules }, rho) {
  const votes = Array.from({ length: A.cols }, () => normal() / Math.sqrt(rho));
  for (let row = 0; row < A.rows; row++) {
    const ballot = A.indices.slice(A.indptr[row], A.indptr[row + 1]);
    for (const project of ballot) votes[project] += 1 / Math.sqrt(ballot.length);
  }
  const terms = (factors) => factors.map((factor, j) => `${Math.max(factor, 0)} x${j}`).join(" + ");
  const limits = rules.map(({ sum, atMost }, k) => `r${k}: ${terms(sum)} <= ${atMost}`);
  const names = votes.map((_, j) => `x${j}`);
  const model = ["Maximize", terms(votes), "Subject To", ...limits, "Binary", ...names, "End"];
  const { Columns } = highs.solve(model.join("\n"));
  return names.map((name) => Math.round(Columns[name].Primal));
}

const bands = new Map();
let unsafeSeed = 0;
for (const election of readElections(process.argv[2])) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const { x, privacy } = await solve(election.problem, {
      epsilon: 1,
      delta: 1e-6,
      unsafeSeed: ++unsafeSeed,
    });
    assertObeys(election.problem, x);
    runs.push(
      [x, byTally(election.problem, privacy.rho)].map((x) => judge(election, {}, { x }).quality),
    );
  }
  const medians = [0, 1].map((k) => median(runs.map((run) => run[k])));
  bands.set(election.band, [...(bands.get(election.band) ?? []), medians]);
}

console.log(
  "| case | elections | mean | worst | one noisy tally |\n| --- | --- | --- | --- | --- |",
);
for (const [band, medians] of bands) {
  const [ours, tally] = [0, 1].map((k) => medians.map((pair) => pair[k]));
  const figures = [mean(ours), Math.min(...ours), mean(tally)].map((figure) => figure.toFixed(3));
  console.log(`| ${band} | ${ours.length} | ${figures.join(" | ")} |`);
}
