// A confidence lower bound on epsilon from outputs alone. For any event E, (epsilon, delta)-DP says
// P(E on one input) <= e^epsilon P(E on its neighbour) + delta. The event is picked on half of the
// runs and measured on the other half, so the search does not spoil the confidence.
import { lowerBound, upperBound } from "./binomial.js";
import { featuresOf } from "./features.js";

/** The chance that a bound is above the true epsilon. */
export const RISK = 0.01;

/** With fewer runs on each input, not even a plain leak would show an epsilon above 2. */
export const FEWEST_RUNS = 100;

/** The bound on epsilon as a function of an event's hits on each input, in `trials` runs each. */
function epsilonFromHits(trials, delta) {
  const table = (bound) => Array.from({ length: trials + 1 }, (_, k) => bound(k, trials, RISK / 2));
  const [lower, upper] = [table(lowerBound), table(upperBound)];
  return (likely, unlikely) => Math.log(Math.max(lower[likely] - delta, 1e-9) / upper[unlikely]);
}

/** The features of `runs` independent runs on each of two inputs, by name, then input, then run. */
export class Observations {
  columns = new Map();

  constructor(runs) {
    this.runs = runs;
  }

  add(input, run, features) {
    for (const [name, value] of features) {
      if (!this.columns.has(name)) this.columns.set(name, this.emptyColumn());
      this.columns.get(name)[input][run] = value;
    }
  }

  emptyColumn() {
    return [new Float64Array(this.runs), new Float64Array(this.runs)];
  }
}

const part = (column, from, to) => column.map((v) => v.subarray(from * v.length, to * v.length));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function variance(values) {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** 2));
}

/** A linear discriminant, from the features that differ by over two standard errors. */
function discriminantOf(observations, training) {
  const combined = observations.emptyColumn();
  for (const column of observations.columns.values()) {
    const [a, b] = training(column);
    const [gap, spread] = [mean(a) - mean(b), variance(a) + variance(b)];
    if (!(spread > 0 && gap ** 2 * a.length > 4 * spread)) continue;
    for (const input of [0, 1]) {
      column[input].forEach((value, run) => (combined[input][run] += (value * gap) / spread));
    }
  }
  return combined;
}

/** Of all events "sign × feature >= threshold", on either input, the one with the best bound. */
function bestEvent(columns, delta) {
  const trials = columns[0].values[0].length;
  const epsilonOf = epsilonFromHits(trials, delta);
  let best = { epsilon: -Infinity };
  for (const { name, values } of columns) {
    for (const sign of [1, -1]) {
      const sorted = values.map((runs) => runs.map((value) => sign * value).sort());
      for (const likely of [0, 1]) {
        let below = 0;
        sorted[likely].forEach((threshold, rank) => {
          while (sorted[1 - likely][below] < threshold) below++;
          // Three more false alarms steer the choice away from lucky extremes.
          const epsilon = epsilonOf(trials - rank, Math.min(trials, trials - below + 3));
          if (epsilon > best.epsilon) best = { epsilon, name, sign, threshold, likely };
        });
      }
    }
  }
  return best;
}

export function epsilonLowerBound(observations, delta) {
  const discriminant = discriminantOf(observations, (column) => part(column, 0, 1 / 8));
  const columns = new Map([...observations.columns, ["discriminant", discriminant]]);
  const { name, sign, threshold, likely } = bestEvent(
    [...columns].map(([name, column]) => ({ name, values: part(column, 1 / 8, 1 / 2) })),
    delta,
  );
  const fresh = part(columns.get(name), 1 / 2, 1);
  const hits = fresh.map((runs) => runs.filter((value) => sign * value >= threshold).length);
  const epsilon = epsilonFromHits(fresh[0].length, delta)(hits[likely], hits[1 - likely]);
  return { epsilon: Math.max(0, epsilon), feature: name };
}

/** Solves each of the pair `runs` times. With `seeded` false the noise is the solver's own. */
export async function auditBlackBox(solver, { options }, pair, runs, { seeded = true } = {}) {
  const observations = new Observations(runs);
  for (let run = 0; run < runs; run++) {
    for (const input of [0, 1]) {
      // Far from the seeds that chose the pair.
      const seed = seeded ? { unsafeSeed: 1e6 + 2 * run + input } : {};
      const view = await solver.view(pair[input], { ...options, ...seed });
      observations.add(input, run, featuresOf(view, pair[0], options.tolerance));
    }
  }
  return epsilonLowerBound(observations, options.delta);
}
