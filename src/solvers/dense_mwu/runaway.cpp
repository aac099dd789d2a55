#include "solvers/dense_mwu/runaway.h"

#include <algorithm>
#include <cmath>

#include "solvers/ray.h"

namespace plp::mwu {

std::vector<Warning> warnOfRunaways(const Task& task, const Vector& x) {
  const Variables& variables = task.variables;
  Vector earnings = variables.objective * (x - variables.lower);
  for (int j = 0; j < task.shape.cols; ++j) {
    if (std::isfinite(variables.upper[j])) earnings[j] = 0;
  }
  std::vector<Warning> warnings;
  for (int suspect = 0; suspect < kSuspects; ++suspect) {
    Eigen::Index j = 0;
    if (earnings.maxCoeff(&j) <= 0) break;
    earnings[j] = 0;
    Vector alone = Vector::Zero(x.size());
    alone[j] = kLargestValue;
    const NoisySums users =
        task.data.sumWords(kRunawayStep, {{alone}, {Vector::Ones(1), Vector::Zero(1)}});
    if (users.values[0] + users.sigma >= task.allowed()) continue;
    warnings.push_back({"runaway-variable",
                        "So few rows use " + variables.label(j) +
                            " that maxViolated lets all of them be violated, and the rows then set "
                            "no limit on it. Give it an upper bound."});
  }
  return warnings;
}

}  // namespace plp::mwu
