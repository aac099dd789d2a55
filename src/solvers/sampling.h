// Whose rows are stored, and whom each release reads. All of it follows from public inputs.
#pragma once

#include "solvers/method.h"

namespace plp {

// Whether the objective is pushed as far as the allowance goes. If not, the fewest are left out.
inline bool spendsAllowance(const Shape& shape, const Options& options) {
  return shape.goal != Goal::None && !options.target;
}

// The allowance, or what stands in for it where maxViolated decides only the status.
double usualCount(const Shape& shape, const Options& options);

// In both, `noise` is that of a round if all of them read everyone.
Sample storedFor(const Shape& shape, const Options& options, double noise);
std::vector<Sample> samplesFor(const Shape& shape, const Options& options, const Schedule& schedule,
                               double noise);

// A sample in which `count` of all people still stand `clearance` times above noise of scale
// `noise`, and far above sampling error. Successive turns read different people.
Sample sampleFor(const Task& task, double count, double noise, double clearance, int64_t turn = 0);

}  // namespace plp
