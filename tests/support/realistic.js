// Generated problems with the unevenness of real ones. It runs in Node and in a page.
import { seededRandom } from "./random.js";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function distributions(seed) {
  const uniform = seededRandom(seed);
  const exponential = () => -Math.log(1 - uniform());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  return { uniform, exponential, normal };
}

/** Approval ballots from eight groups of like-minded voters. Popular projects tend to cost more. */
export function election({ rows, cols, approvals, seed = 1 }) {
  const { uniform, exponential, normal } = distributions(seed);
  const appeal = times(cols, () => Math.exp(0.7 * normal()));
  const tastes = times(8, () => appeal.map((value) => value * Math.exp(normal())));
  const A = times(rows, () => {
    const taste = tastes[Math.floor(uniform() * tastes.length)];
    const ranks = taste.map((weight) => exponential() / weight);
    const cut = ranks.toSorted((a, b) => a - b)[approvals - 1];
    return ranks.map((rank) => (rank <= cut ? 1 : 0));
  });
  const minimize = appeal.map((value) => Math.round(1e5 * value ** 0.7 * Math.exp(normal())));
  return { minimize, covering: { A } };
}

/** The signal of masts at homes that cluster in towns, as a flat matrix of `Values`. */
export function signals({ rows, cols, seed = 1, Values = Float32Array }) {
  const { uniform, normal } = distributions(seed);
  const towns = times(40, () => ({ x: uniform(), y: uniform(), size: 0.02 + 0.08 * uniform() }));
  const masts = times(cols, () => ({ x: uniform(), y: uniform() }));
  const data = new Values(rows * cols);
  for (let i = 0; i < rows; i++) {
    const town = towns[Math.floor(uniform() ** 2 * towns.length)];
    const x = town.x + town.size * normal();
    const y = town.y + town.size * normal();
    for (let j = 0; j < cols; j++) {
      data[i * cols + j] = 1 / (1 + ((x - masts[j].x) ** 2 + (y - masts[j].y) ** 2) / 0.01);
    }
  }
  return { rows, cols, data };
}

/** Both blocks hold at a planted, uneven x, each row with a slack of its own up to `slack`. */
export function planted({ rows, cols, slack, seed = 1 }) {
  const { uniform, normal } = distributions(seed);
  const x = times(cols, () => Math.exp(normal()));
  const block = (sign) => {
    const A = times(rows, (i) =>
      times(cols, (j) => (j === i % cols || uniform() < 0.3 ? uniform() : 0)),
    );
    const load = (row) => row.reduce((sum, value, j) => sum + value * x[j], 0);
    return { A, b: A.map((row) => load(row) * (1 + slack * uniform()) ** sign) };
  };
  return { packing: block(1), covering: block(-1) };
}
