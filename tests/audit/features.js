// Turns all that a caller sees of a solve into named numbers. A missing one counts as 0.
import { measure } from "../support/validator.js";

function flatten(value, name, features) {
  if (typeof value === "number") features.set(name, value);
  else if (value === null || typeof value !== "object") features.set(`${name}=${value}`, 1);
  else for (const key of Object.keys(value)) flatten(value[key], `${name}.${key}`, features);
}

/** One row tilts every round a little, which only sums over the rounds bring out. */
function addPathSums(events, features) {
  const add = (name, value) => features.set(name, (features.get(name) ?? 0) + value);
  let previous;
  for (const { round, x } of events) {
    const total = x.reduce((sum, value) => sum + value) || 1;
    const shares = x.map((value) => value / total);
    shares.forEach((share, j) => {
      add(`sum of x${j}`, x[j]);
      add(`sum of x${j}'s share`, share);
      // Where x is a running average, this undoes the averaging.
      add(`sum of x${j}'s steps`, previous ? round * (share - previous[j]) : 0);
    });
    previous = shares;
  }
}

/** `known` is one of the two inputs: the attacker knows both, and asks which was solved. */
export function featuresOf(view, known, tolerance) {
  const features = new Map();
  flatten(view, "view", features);
  addPathSums(view.events, features);
  const { x, violatedAtMost } = view.result;
  features.set("slack of the bound", violatedAtMost - measure(known, x, tolerance).violated);
  return features;
}
