// Asks how many people a few ever bolder answers leave out.
#pragma once

#include "privacy/receipt.h"
#include "queries/choice.h"

namespace plp {

// Words are released as whole multiples of 1 / this.
inline constexpr double kWordUnit = 1024;

// A person's outcome is the first rung at which they miss out, or the number of rungs if there is
// none. Each adds the word of their outcome to a sum: that of their group, if `byGroup`.
struct LadderQuery {
  Points rungs;
  std::vector<Vector> words;  // one more than the rungs, with entries from -1 to 1
  bool byGroup = false;
};

// The furthest that one person moves the sums, by trying every pair of outcomes.
double reachOf(const std::vector<Vector>& words, bool byGroup, Neighbours neighbours);

}  // namespace plp
