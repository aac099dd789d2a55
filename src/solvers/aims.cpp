#include "solvers/aims.h"

#include <algorithm>

#include "solvers/certificate.h"

namespace plp {
namespace {

// How far below its allowance a count is aimed. At the certificate's margin alone it would pass
// half the time.
double heldBack(const Options& options, const Receipt& receipt) {
  const double caution =
      options.maxViolatedPerGroup ? options.tuning.groupCaution : options.tuning.caution;
  return (normalQuantile(options.beta) + caution) * certificateNoise(options, receipt);
}

}  // namespace

double smallestGroup(const Options& options, const Receipt& receipt) {
  return std::ceil(std::max(heldBack(options, receipt), 1.0) / *options.maxViolatedPerGroup);
}

Aims findAims(const Task& task) {
  const Receipt& receipt = task.schedule.receipt;
  const double margin = heldBack(task.options, receipt);
  const std::optional<double>& cap = task.options.maxViolatedPerGroup;
  if (!cap) return {std::max(0.0, task.allowed() - margin), margin};

  // Everyone's count is the sum of the groups', and has the noise of them all.
  Aims aims{std::max(0.0, task.allowed() - margin * std::sqrt(task.shape.groups)), margin};
  aims.sizes = task.data.sumWords(kGroupsStep, {{}, {Vector::Ones(1)}, true}).values.max(0);
  aims.groups = aims.sizes;
  const double smallest = smallestGroup(task.options, receipt);
  aims.capsSuffice = *cap <= task.options.maxViolated && !task.options.headcount;
  for (double& aim : aims.groups) {
    aims.capsSuffice &= aim >= smallest;
    aim = aim >= smallest ? *cap * aim - margin : HUGE_VAL;
  }
  return aims;
}

}  // namespace plp
