// Replays one run's noisy outputs on neighbouring inputs. If the solver is what its receipt says,
// the caller then sees the very same thing, and the values under the noise differ by no more than
// each release paid for.
import { isDeepStrictEqual } from "node:util";
import { neighbourhoods } from "./neighbours.js";

/** Room for the rounding of this file's own sums. */
const ROUNDING = 1 + 1e-13;

const formOf = (tape) =>
  tape.map(({ step, draws }) => [step, draws.map((d) => [d.sigma, d.rate, d.scores?.length])]);

/** The zCDP cost of one draw between two inputs. */
function costOfDraw(a, b) {
  if (!a.scores) return ((a.value - b.value) / a.sigma) ** 2 / 2;
  const moves = a.scores.map((score, k) => score - b.scores[k]).sort();
  return (Number(moves.at(-1) - moves[0]) * a.rate) ** 2 / 8;
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const costsOfReleases = (a, b) =>
  a.map(({ draws }, k) => sum(draws.map((draw, j) => costOfDraw(draw, b[k].draws[j]))));

/** The steps that have more of these releases than the receipt counts. */
function unchargedSteps(releases, { steps }) {
  const uses = new Map();
  for (const { step } of releases) uses.set(step, (uses.get(step) ?? 0) + 1);
  const countOf = (step) => steps.find(({ name }) => name === step)?.count ?? 0;
  return [...uses].filter(([step, used]) => used > countOf(step)).map(([step]) => step);
}

class Findings {
  breaches = new Set();
  /** For each step, the dearest release as a share of what the receipt allows one. */
  steps = new Map();
  /** The dearest pair's whole cost as a share of the receipt's rho, and that pair. */
  spent = -1;
  pair;

  compare(a, b) {
    const { privacy } = a.view.result;
    const alike = a.visible === b.visible && a.form === b.form;
    if (!alike) this.breaches.add("the same noisy outputs led to different runs");
    const costs = alike ? costsOfReleases(a.tape, b.tape) : [];
    costs.forEach((cost, k) => {
      const line = privacy.steps.find(({ name }) => name === a.tape[k].step);
      if (!line) return;
      const share = cost / (line.rho / line.count);
      this.steps.set(line.name, Math.max(share, this.steps.get(line.name) ?? 0));
      if (!(share <= ROUNDING)) this.breaches.add(`"${line.name}" cost more than it was charged`);
    });
    // Rounds that read samples are charged to a person only if they read that person.
    for (const step of unchargedSteps(
      a.tape.filter((_, k) => costs[k] > 0),
      privacy,
    )) {
      this.breaches.add(`"${step}" read one person more often than the receipt counts`);
    }
    const spent = alike ? sum(costs) / privacy.rho : Infinity;
    if (alike && !(spent <= ROUNDING)) this.breaches.add("the run cost more than its receipt");
    if (spent > this.spent) Object.assign(this, { spent, pair: [a.problem, b.problem] });
  }
}

/** Numbers equal values alike, so that pairs are compared quickly. */
function labeller() {
  const seen = [];
  return (value) => {
    const index = seen.findIndex((other) => isDeepStrictEqual(other, value));
    return index >= 0 ? index : seen.push(value) - 1;
  };
}

/** Records `runs` solves, and compares every pair of each one's neighbours. */
export function auditWhiteBox(probe, scenario, runs) {
  const findings = new Findings();
  for (let run = 0; run < runs; run++) {
    const options = { ...scenario.options, unsafeSeed: (scenario.firstSeed ?? 0) + run };
    const { view, tape } = probe.record(scenario.problem, options);
    const unsampled = tape.filter(({ step }) => step !== "rounds");
    for (const step of unchargedSteps(unsampled, view.result.privacy)) {
      findings.breaches.add(`"${step}" was released more often than the receipt counts`);
    }
    const label = labeller();
    for (const problems of neighbourhoods(scenario, view)) {
      const replays = problems.map((problem) => {
        // The same seed, so that the rows are dealt into the same samples.
        const replay = probe.record(problem, options, tape);
        return {
          problem,
          ...replay,
          visible: label(replay.view),
          form: label(formOf(replay.tape)),
        };
      });
      replays.forEach((a, k) => replays.slice(0, k).forEach((b) => findings.compare(a, b)));
    }
  }
  return findings;
}
