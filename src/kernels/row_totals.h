// The passes behind the objective "total": the sums of the columns, in the caller's own numbers.
//
// A row's length is that of its entries times `unit`. A person's length is the sum over their rows,
// which is no less than the length of the rows' sum. It is added up in integers, so it does not
// depend on the order of those rows.
#pragma once

#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"
#include "queries/paper.h"

namespace plp {

// For each level, the people whose length is at or above it. A person has one length.
PrivateCounts countLengths(const PrivateRows& rows, const Vector& unit, const Levels& levels);

// The sums of the rows times `unit`, over `clip`, with people longer than `clip` scaled down to it.
//
// Sensitivity rows.reach(): what a person adds is non-negative, rounded down, and by the triangle
// inequality at most 1 long.
PrivateSums sumRows(const PrivateRows& rows, const Vector& unit, double clip);

}  // namespace plp
