#pragma once

namespace plp {

// The largest rho for which rho-zCDP implies (epsilon, delta)-DP, rounded down.
// Needs epsilon > 0 and 0 < delta < 1.
double largestRho(double epsilon, double delta);

}  // namespace plp
