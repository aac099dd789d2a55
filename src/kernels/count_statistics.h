// Turns private counts into scores, each with its sensitivity.
#pragma once

#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"

namespace plp {

// For each candidate, the most by which a count passes its aim; negative if all keep within them.
// A maximum moves no further than its terms, so this moves by at most 1, like a count.
PrivateCounts excessOf(const PrivateCounts& counts, double aim, const Vector& groupAims = {});

// For candidates from safe to bold. The score of each is minus its own excess, or minus the room
// that a bolder one still has, whichever is worse. The plain distance from the aim would be flat on
// both sides of a tie.
//
// Sensitivity 1: it is the least of 0 and of terms that each move by at most 1.
PrivateScores boldestScores(const PrivateCounts& excess);

// The same for counts that fall from one candidate to the next, and an aim.
PrivateScores quantileScores(PrivateCounts falling, double aim);

// Minus each excess above 0. Sensitivity 1.
PrivateScores withinScores(const PrivateCounts& excess);

// Minus each count. Sensitivity 1.
PrivateScores fewestScores(const PrivateCounts& counts);

// first + weight * second. The sensitivities add up in the same way.
PrivateScores combined(PrivateScores first, int weight, const PrivateScores& second);

// Adds a public bonus, as a multiple of the sensitivity, to each score. The result is in finer
// units, and its sensitivity is the same in those units.
PrivateScores withBonus(const PrivateScores& scores, const Vector& bonus);

}  // namespace plp
