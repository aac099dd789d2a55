// Exact counts for any points: every row that might be violated is judged at each of them.
#pragma once

#include "kernels/batch_tally.h"
#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"
#include "queries/ladder.h"

namespace plp {

// It is quickest when the points are alike.
PrivateCounts countScattered(const PrivateRows& rows, const Points& points, Sample sample);

// By group, over the stored rows. With no points, it is all zeros.
std::vector<Tally> tallyStored(const PrivateRows& rows, const Points& batch, Sample sample = {});

// The sums of the words for the tallies of the query's rungs, group after group.
//
// Sensitivity reachOf the words as they are rounded: a person has one outcome and one group, and
// both depend on that person alone.
PrivateSums sumWords(const PrivateRows& rows, const LadderQuery& query,
                     const std::vector<Tally>& groups);

}  // namespace plp
