// The pass that each round of load-share makes.
#pragma once

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"
#include "queries/shares.h"

namespace plp {

// For each group, or once for everyone: the sums of each side's shares, and then of the tallies.
//
// Sensitivity rows.reach(). Seen as one long vector, with zeros for other groups and sides, what a
// row adds is non-negative and at most 1 long. A person adds the mean of that over their worst
// rows, each rounded down, which is no longer. It depends on that person's rows alone, and not on
// their order: ranks are compared, ties are counted and sums are added, all as integers.
PrivateSums sumShares(const PrivateRows& rows, const ShareQuery& query);

}  // namespace plp
