// Clopper-Pearson bounds on a chance, from `hits` in `trials`. Each is wrong with chance `risk`.

function chanceOfAtLeast(hits, trials, p) {
  let logTerm = trials * Math.log(p);
  let chance = 0;
  for (let k = trials; k >= hits; k--) {
    chance += Math.exp(logTerm);
    logTerm += Math.log((k * (1 - p)) / ((trials - k + 1) * p));
  }
  return chance;
}

export function lowerBound(hits, trials, risk) {
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 24; halving++) {
    const middle = (low + high) / 2;
    if (chanceOfAtLeast(hits, trials, middle) < risk) low = middle;
    else high = middle;
  }
  return low;
}

export const upperBound = (hits, trials, risk) => 1 - lowerBound(trials - hits, trials, risk);
