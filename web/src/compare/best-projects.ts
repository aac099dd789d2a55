// The exact answer for a few yes-or-no projects within a budget, by trying every set.
import type { DenseMatrix } from "private-lp";

/** The fewest voters that a set of projects within the budget leaves out. */
export function fewestLeftOut(ballots: DenseMatrix, costs: number[], budget: number): number {
  const { rows, cols, data } = ballots;
  const sets = 2 ** cols;
  // Counts the ballots that pick exactly each set, and then those that pick nothing outside it.
  const within = new Uint32Array(sets);
  for (let i = 0; i < rows; i++) {
    within[costs.reduce((set, _, j) => (data[i * cols + j] ? set | (1 << j) : set), 0)]++;
  }
  for (let bit = 1; bit < sets; bit *= 2) {
    for (let set = 0; set < sets; set++) if (set & bit) within[set] += within[set ^ bit];
  }
  let fewest = rows;
  for (let funded = 0; funded < sets; funded++) {
    const cost = costs.reduce((sum, price, j) => (funded & (1 << j) ? sum + price : sum), 0);
    if (cost <= budget) fewest = Math.min(fewest, within[(sets - 1) ^ funded]);
  }
  return fewest;
}
