// Exact counts for any points: every row that might be violated is judged at each of them.
#pragma once

#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"
#include "queries/ladder.h"

namespace plp {

// It is quickest when the points are alike.
PrivateCounts countScattered(const PrivateRows& rows, const Points& points, Sample sample);

// The sums of the words, group after group.
//
// Sensitivity reachOf the words as they are rounded: a person has one outcome and one group, and
// both depend on that person alone.
PrivateSums sumWords(const PrivateRows& rows, const LadderQuery& query);

}  // namespace plp
