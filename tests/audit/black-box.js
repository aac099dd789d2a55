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

const valuesOf = (runs, name) => Float64Array.from(runs, (features) => features.get(name) ?? 0);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function variance(values) {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** 2));
}

const namesIn = (samples) => new Set(samples.flat().flatMap((features) => [...features.keys()]));

/** A linear discriminant, from the features that differ by over two standard errors. */
function fitDiscriminant(samples) {
  const weights = [];
  for (const name of namesIn(samples)) {
    const [a, b] = samples.map((runs) => valuesOf(runs, name));
    const [gap, spread] = [mean(a) - mean(b), variance(a) + variance(b)];
    if (spread > 0 && gap ** 2 * a.length > 4 * spread) weights.push([name, gap / spread]);
  }
  return (features) => weights.reduce((sum, [name, w]) => sum + w * (features.get(name) ?? 0), 0);
}

/** Of all events "sign × feature >= threshold", on either input, the one with the best bound. */
function bestEvent(samples, delta) {
  const trials = samples[0].length;
  const epsilonOf = epsilonFromHits(trials, delta);
  let best = { epsilon: -Infinity };
  for (const name of namesIn(samples)) {
    for (const sign of [1, -1]) {
      const sorted = samples.map((runs) =>
        valuesOf(runs, name)
          .map((v) => sign * v)
          .sort(),
      );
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

/** `samples` holds the features of equally many independent runs on each of two inputs. */
export function epsilonLowerBound(samples, delta) {
  const runs = samples[0].length;
  const part = (from, to) => samples.map((all) => all.slice(from * runs, to * runs));
  const discriminant = fitDiscriminant(part(0, 1 / 8));
  for (const features of samples.flat()) features.set("discriminant", discriminant(features));

  const { name, sign, threshold, likely } = bestEvent(part(1 / 8, 1 / 2), delta);
  const fresh = part(1 / 2, 1);
  const hits = fresh.map((all) => valuesOf(all, name).filter((v) => sign * v >= threshold).length);
  const epsilon = epsilonFromHits(fresh[0].length, delta)(hits[likely], hits[1 - likely]);
  return { epsilon: Math.max(0, epsilon), feature: name };
}

/** Solves each of the pair `runs` times. With `seeded` false the noise is the solver's own. */
export async function auditBlackBox(solver, { options }, pair, runs, { seeded = true } = {}) {
  const samples = [[], []];
  for (let run = 0; run < 2 * runs; run++) {
    // Far from the seeds that chose the pair.
    const seed = seeded ? { unsafeSeed: 1e6 + run } : {};
    const view = await solver.view(pair[run % 2], { ...options, ...seed });
    samples[run % 2].push(featuresOf(view, pair[0], options.tolerance));
  }
  return epsilonLowerBound(samples, options.delta);
}
