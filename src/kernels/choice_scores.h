#pragma once

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"
#include "queries/choice.h"

namespace plp {

// The scores of all the lists' candidates, in order, with their priors at this temperature.
PrivateScores scoreChoice(const PrivateRows& rows, const Choice& choice, double temperature);

}  // namespace plp
