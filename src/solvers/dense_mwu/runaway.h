#pragma once

#include "solvers/method.h"

namespace plp::mwu {

inline constexpr const char* kRunawayStep = "use of the largest variables";

// A variable that runs away soon has most of the objective, so only the few largest are looked at.
inline constexpr int kSuspects = 3;

// For packing: warns of each suspect with no upper bound whose users, by a noisy count, are so few
// that all of them may be violated. At most kSuspects uses of kRunawayStep.
std::vector<Warning> warnOfRunaways(const Task& task, const Vector& x);

}  // namespace plp::mwu
