#include "solvers/sets/choices.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// In temperatures: data that is all 0/1 is missed once in e^this.
constexpr double kLevelClearance = 8;
// The bounds must let most variables come within this factor of covering a row alone.
constexpr double kMostPicks = 4;

}  // namespace

Rule Choices::wish(const Vector& slope, const Vector& from, double room) const {
  const Vector factors = (slope * step).min(1e150).max(-1e150);
  return ruleOf(factors,
                room + (factors * (model.relaxed().variables().lower + chances(from))).sum());
}

std::optional<Vector> Choices::best(const Vector& value, const Vector& from,
                                    const std::vector<Rule>& wishes, Context& context,
                                    double direction) const {
  const auto& [objective, none, all, names] = model.relaxed().variables();
  const Vector set = none + chances(from).round();
  const std::optional<Vector> found =
      model.best((value * step).min(1e150).max(-1e150), set, wishes, direction > 0 ? set : none,
                 direction < 0 ? set : all, context);
  if (!found) return std::nullopt;
  return (*found > none).select(on, off);
}

std::optional<Choices> findChoices(const Task& task, const Variables& variables, const Vector& x) {
  if (task.shape.hasRules || task.shape.hasWhole) return std::nullopt;
  // One variable alone needs from 1 to d times the value that does when all share the work.
  const double largest = std::clamp(x.maxCoeff(), 1 / kLargestValue, kLargestValue);
  const double smallest = std::clamp(x.minCoeff(), largest * 0x1p-24, largest);
  const ValueCells cells(1 / (4 * largest * task.shape.cols), 4 / smallest);
  const double noise = task.noise(kStartStep);
  const Sample sample = sampleFor(task, task.people(), noise, 20 * kLevelClearance);
  // A set at the level may serve none of the other people, so to keep an allowance they must be few
  // enough to give up, as far as the noise lets that be seen.
  double few = task.people() * sample.share() / 3;
  if (spendsAllowance(task.shape, task.options))
    few = std::min(few, std::max(task.allowed() * sample.share(), kLevelClearance * noise));
  const std::optional<double> entry = task.data.chooseCommonValue(kStartStep, cells, few, sample);
  if (!entry) return std::nullopt;

  const double edge = edgeOf(Side::Covering, task.options.tolerance);
  double level = edge / *entry;
  if (level * *entry != edge) level *= 1 + 1e-12;
  if (2 * (kMostPicks * variables.upper >= level).count() <= x.size()) return std::nullopt;
  const Vector on = variables.clamp(Vector::Constant(x.size(), level));
  const Model box({{}, 0 * on, (on - variables.lower).sign(), {}}, {});
  return Choices{*WholeModel::find(box, on >= 0, task.context), variables.lower, on, level};
}

}  // namespace plp::load_share
