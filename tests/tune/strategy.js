// An evolution strategy with mirrored samples, for constants whose quality is noisy.
import { seededRandom } from "../support/random.js";

/** A power moves by adding; all else moves by a factor. */
const isPower = (name) => /Power$|^emphasis$/.test(name);
const SPREAD = { power: 0.08, factor: 0.25 };
const LIMITED = /Share$|ally$|^averaged$|^momentum$|enewal$|Rate$/;

/** An uncertified run counts as this much worse. Counting it as 0 would drown all else in noise. */
const FAILURE = 0.4;
/** No one pair of runs says more than this. */
const LARGEST_DIFFERENCE = 0.12;

/** The constants at `offsets` spreads from `start`. */
function tuningAt(start, offsets) {
  return Object.fromEntries(
    Object.entries(start).map(([name, value], k) => {
      const moved = isPower(name)
        ? value + SPREAD.power * offsets[k]
        : value * Math.exp(SPREAD.factor * offsets[k]);
      return [name, LIMITED.test(name) ? Math.min(moved, Math.max(value, 0.95)) : moved];
    }),
  );
}

/** The quality of a run, with a penalty if it failed. */
const scoreOf = ({ quality, ratio }) => quality || Math.min(ratio, 1) - FAILURE;

/**
 * In each generation, every trial of `trialsAt(generation)`, a `{ problem, epsilon, maxViolated }` is solved at a mirrored pair
 * of points with one seed. The answer averages the second half of the generations.
 */
export async function search(solvers, trialsAt, start, { generations, rate, seed }) {
  const random = seededRandom(seed);
  const middle = Object.keys(start).map(() => 0);
  const average = [...middle];
  for (let generation = 0; generation < generations; generation++) {
    const trials = trialsAt(generation);
    const directions = trials.map(() => middle.map(() => (random() < 0.5 ? -1 : 1)));
    const runs = trials.flatMap((trial, t) => {
      const seed = Math.floor(1e9 * random());
      const offsets = (sign) => middle.map((value, k) => value + sign * directions[t][k]);
      return [1, -1].map((sign) => ({ ...trial, seed, tuning: tuningAt(start, offsets(sign)) }));
    });
    const scores = (await solvers.run(runs)).map(scoreOf);
    const late = generation - generations / 2;
    directions.forEach((direction, t) => {
      const difference = scores[2 * t] - scores[2 * t + 1];
      const gain = Math.max(-LARGEST_DIFFERENCE, Math.min(LARGEST_DIFFERENCE, difference));
      direction.forEach((sign, k) => (middle[k] += (rate * gain * sign) / trials.length));
    });
    middle.forEach((value, k) => (average[k] += (value - average[k]) / Math.max(1, late + 1)));
  }
  return tuningAt(start, average);
}
