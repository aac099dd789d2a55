// The question that each round asks about yes-or-no choices.
#pragma once

#include "queries/choice.h"

namespace plp {

// Each variable is either off or on. A row's gain from variable j is how much further it is towards
// being covered, or past its packing bound, with j on than with j off, averaged over some sets.
// Each person adds the gains and the tally of their worst row, cut to a length of 1 together.
struct GainQuery {
  static constexpr size_t kDraws = 16;

  Vector off;
  Vector on;
  Points draws;  // the sets
  Vector mean;   // where a person's rows are compared
  // From 0, where part of the way counts in proportion, to 1, where only crossing the bound counts.
  double hardness;
  double tally;  // from 0 to 1; times the share of the sets that violate the row
  Sample sample = {};
  bool byGroup = false;
};

}  // namespace plp
