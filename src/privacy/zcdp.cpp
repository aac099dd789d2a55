#include "privacy/zcdp.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// Canonne, Kamath and Steinke (2020): for every order a > 1, rho-zCDP implies (epsilon, delta)-DP
// with epsilon = a rho + ln(1 - 1/a) - ln(delta a) / (a - 1). This is that, solved for rho, at
// a = 1 + exp(t). Every t gives a sound answer, so the search below can only cost tightness.
double rhoAtOrder(double t, double epsilon, double delta) {
  const double excess = std::exp(t);
  const double logOrder = std::log1p(excess);
  const double gain = epsilon + std::log1p(1 / excess) + logOrder / excess;
  const double loss = -std::log(delta) / excess;
  // The two may nearly cancel, so each is rounded against us first.
  return (gain * (1 - 1e-14) - loss * (1 + 1e-14)) / (1 + excess);
}

}  // namespace

double largestRho(double epsilon, double delta) {
  double best = 0;
  double bestRho = rhoAtOrder(best, epsilon, delta);
  // A scan over all orders that a double can hold, then ever finer ones around the best so far.
  int reach = 350;
  for (int refinement = 0; refinement < 14; ++refinement, reach = 4) {
    const double centre = best;
    for (int k = -reach; k <= reach; ++k) {
      const double t = centre + k * std::ldexp(2.0, -2 * refinement);
      const double rho = rhoAtOrder(t, epsilon, delta);
      if (rho > bestRho) {
        bestRho = rho;
        best = t;
      }
    }
  }
  return std::max(0.0, bestRho * (1 - 1e-9));
}

}  // namespace plp
