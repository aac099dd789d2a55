// The question that each round of load-share asks.
#pragma once

#include <functional>
#include <vector>

#include "problem/variables.h"
#include "queries/sample.h"

namespace plp {

struct Response {
  double weight;  // multiplies the shares
  double tally;   // from 0 to 1; summed beside them
};

// Row i's shares are A_ij scale_j / (A_i · x). With scale = x they add up to 1. Each person adds
// the weighted shares and the tally of their worst row, cut to a length of 1 together.
struct ShareQuery {
  Vector x;
  Vector scale;
  // Takes a row's depth: the logarithm of its load over the edge of violation, negated for
  // covering. So it is positive for a violated row of either side. Where it gives the same at two
  // depths under 1/8 apart, on one side of 0, it may not be asked in between.
  std::function<Response(double depth)> respond;
  Sample sample = {};
  bool byGroup = false;
};

// The answer for one group, or for everyone. A side that the problem lacks is all zeros.
struct ShareSums {
  Vector packing;
  Vector covering;
  double tally = 0;
};

struct NoisyShares {
  std::vector<ShareSums> groups;
  double sigma = 0;
};

}  // namespace plp
