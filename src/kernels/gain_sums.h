// The pass that each round makes for yes-or-no choices.
#pragma once

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"
#include "queries/gains.h"

namespace plp {

// Laid out as sumShares lays out its sums.
//
// Sensitivity rows.reach(), by the argument of sumShares: what a row adds is non-negative and cut
// to a length of 1, and a person adds the mean of that over their worst rows, each rounded down.
PrivateSums sumGains(const PrivateRows& rows, const GainQuery& query);

}  // namespace plp
