// The pass that counts violated rows, for many candidate answers at once.
#pragma once

#include <vector>

#include "kernels/private_rows.h"

namespace plp {

// Candidate answers in which no variable ever falls from one link to the next.
using Chain = std::vector<Vector>;

// Violated rows at each link of a chain.
//
// Each row finds, from its own numbers alone, the one link at which it flips: from holding to
// violated for packing, the other way for covering. So replacing a row moves each count by at most
// 1, and moves the counts of one side on one run of links, all in the same direction.
struct PrivateCounts {
  std::vector<int64_t> values;
};

// A count is never below that for the caller's own numbers.
PrivateCounts countViolations(const PrivateRows& rows, const Chain& chain, Sample sample = {});

}  // namespace plp
