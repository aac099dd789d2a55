import { seededRandom } from "./random.js";
import { dot } from "./validator.js";

/** Rows that an uneven x, whose total is 1, meets with up to 10% to spare. */
export function plantedSides({ rows, cols }) {
  const random = seededRandom(cols);
  const shares = Array.from({ length: cols }, (_, j) => 1 + (9 * j) / (cols - 1));
  const x = shares.map((share) => share / (5.5 * cols));
  let maxEntry = 0;
  const side = (sign) => {
    const data = Float64Array.from({ length: rows * cols }, () => 0.01 + random() ** 6);
    for (let i = 0; i < rows; i++) {
      const row = data.subarray(i * cols, (i + 1) * cols);
      const factor = (1 + sign * 0.1 * random()) / dot(row, x);
      row.forEach((entry, j) => (row[j] = entry * factor));
      maxEntry = Math.max(maxEntry, ...row);
    }
    return { A: { rows, cols, data } };
  };
  return { packing: side(-1), covering: side(1), maxEntry };
}
