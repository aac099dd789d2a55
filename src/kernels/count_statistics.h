// Turns private counts into what a mechanism takes, each with its sensitivity.
#pragma once

#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"

namespace plp {

// Scores for the link of a one-sided chain that violates as many rows as `aim` allows and no more.
// A link spans the counts from its own to that of the next riskier link, and its score is minus the
// distance of `aim` from that span. The plain distance from its own count would be flat on both
// sides of a tie.
//
// Sensitivity 1: the score is the least of 0 and two counts' signed distances from `aim`.
PrivateScores quantileScores(const PrivateCounts& counts, Side side, double aim);

// Minus each count. Sensitivity 1.
PrivateScores fewestViolationsScores(const PrivateCounts& counts);

// Minus the rows violated beyond `aim`. Sensitivity 1.
PrivateScores excessScores(const PrivateCounts& counts, double aim);

// Adds a public bonus, in rows, to each score. The result is in finer units, and its sensitivity
// is the same in those units.
PrivateScores withBonus(const PrivateScores& scores, const Vector& bonus);

// The best score of each group. A maximum moves no further than its terms, so the sensitivity,
// which the groups must share, is unchanged.
PrivateScores bestOfEach(const std::vector<PrivateScores>& groups);

// A single count. Sensitivity 1.
PrivateSums singleCount(const PrivateCounts& counts);

// The rows of a one-sided chain, by the link at which they flip: those violated at the safest link,
// then those that each riskier link adds, then those never violated.
//
// Sensitivity sqrt 2: a replaced row leaves one bin and joins one.
PrivateSums flipHistogram(const PrivateCounts& counts, Side side, int64_t rows);

}  // namespace plp
