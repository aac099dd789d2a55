// Converts between ρ-zCDP and (ε, δ). The twin of the core's conversion, for `Budget`, which cannot
// wait for WebAssembly to load.
//
// For every order a > 1, ρ-zCDP gives ε = aρ + ln(1 − 1/a) − ln(δa)/(a − 1) (Canonne, Kamath and
// Steinke 2020). So an inexact order only errs on the safe side. Below, t = a − 1.

function penalty(t: number, delta: number): number {
  return -Math.log1p(1 / t) - (Math.log(delta) + Math.log1p(t)) / t;
}

/** The ρ for which t is the best order, from dε/da = 0. It falls as t grows. */
function rhoWithBestOrder(t: number, delta: number): number {
  return -(Math.log(delta) + Math.log1p(t)) / t / t;
}

/** Bisects on ln t, over nearly all that a double can hold. */
function findOrder(isTooSmall: (t: number) => boolean): number {
  let [low, high] = [-700, 700];
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (isTooSmall(Math.exp(middle))) low = middle;
    else high = middle;
  }
  return Math.exp(high);
}

/** The least ε that ρ-zCDP gives at this δ. */
export function epsilonOf(rho: number, delta: number): number {
  if (rho === 0) return 0;
  const t = findOrder((t) => rhoWithBestOrder(t, delta) > rho);
  return Math.max(0, (1 + t) * rho + penalty(t, delta));
}

/** The largest ρ that gives (ε, δ). */
export function rhoOf(epsilon: number, delta: number): number {
  const t = findOrder((t) => (1 + t) * rhoWithBestOrder(t, delta) + penalty(t, delta) > epsilon);
  return Math.max(0, (epsilon - penalty(t, delta)) / (1 + t));
}
