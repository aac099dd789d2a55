// On 0/1 rows a good cover is nearly integral, and the loops find only a fractional one.
#pragma once

#include "solvers/dense_mwu/box.h"

namespace plp::mwu {

inline constexpr const char* kRoundingStep = "rounding";

// Takes the largest variables of `cover`, each just high enough to meet its rows alone, and as few
// as leave about `aim` rows violated. Returns that if it is cheaper, else `cover`. One use each of
// kEnoughStep and kRoundingStep.
Vector roundedIfCheaper(const Task& task, const Box& box, const Vector& cover, double aim);

}  // namespace plp::mwu
