// The passes that count violated rows, for many candidate answers at once.
#pragma once

#include <vector>

#include "kernels/private_rows.h"

namespace plp {

// Candidate answers in which no variable ever falls from one link to the next.
using Chain = std::vector<Vector>;

// Violated rows for each candidate; ties aside, never fewer than the caller's numbers give. Each
// row is judged on its own numbers alone, so replacing one moves each count by at most 1.
struct PrivateCounts {
  std::vector<int64_t> values;
};

// Along a chain, a row flips at one link: from holding to violated for packing, the other way for
// covering. So replacing it moves the counts on one run of links, all in the same direction.
//
// Each side's counts are cut off at `most`, which moves them no further. It saves time: once a link
// is known to reach it, no row need be searched for at riskier ones.
PrivateCounts countViolations(const PrivateRows& rows, const Chain& chain, Sample sample = {},
                              double most = kMaxRows);

// Violated packing rows less violated covering rows, which rises along a chain. A replaced row
// keeps its side, so this too moves by at most 1.
PrivateCounts countImbalance(const PrivateRows& rows, const Chain& chain, Sample sample);

// For any candidates. It is quickest when they are alike.
PrivateCounts countViolationsOfEach(const PrivateRows& rows, std::vector<Vector> candidates,
                                    Sample sample = {});

}  // namespace plp
