#pragma once

#include "kernels/violation_counts.h"

namespace plp {

// The quickest count, for a chain when each row is a person. A row changes sides at one link, and
// each side's counts are cut off at `scope.most`: once a link is known to reach it, no row need be
// searched for at riskier ones.
PrivateCounts countOnChain(const PrivateRows& rows, const Points& chain, const CountScope& scope);

}  // namespace plp
