import { seededRandom } from "./random.js";

/**
 * The cost of the cheapest set of columns found, by simulated annealing and without privacy, that
 * leaves at most `allowed` rows of a 0/1 covering problem uncovered.
 */
export function cheapestSetNonPrivate(
  { minimize: costs, covering: { A } },
  allowed,
  steps = 20_000,
) {
  const random = seededRandom(1);
  const users = costs.map((_, j) => Int32Array.from(A.flatMap((row, i) => (row[j] ? [i] : []))));
  const covers = new Int32Array(A.length);
  const picked = costs.map(() => false);
  let uncovered = A.length;
  let cost = 0;
  const flip = (j) => {
    picked[j] = !picked[j];
    cost += picked[j] ? costs[j] : -costs[j];
    for (const i of users[j]) {
      if (picked[j] && covers[i]++ === 0) uncovered--;
      if (!picked[j] && --covers[i] === 0) uncovered++;
    }
  };
  const energy = () =>
    Math.log(cost + 1) + Math.max(0, uncovered / allowed - 1) + (0.03 * uncovered) / allowed;

  costs.forEach((_, j) => flip(j));
  let best = Infinity;
  for (let step = 0; step < steps; step++) {
    const before = energy();
    const move = Array.from({ length: 1 + (step % 2) }, () => Math.floor(random() * costs.length));
    move.forEach(flip);
    if (uncovered <= allowed) best = Math.min(best, cost);
    const temperature = 0.02 * 0.02 ** (step / steps);
    if (energy() - before > -temperature * Math.log(random())) move.forEach(flip);
  }
  return best;
}
