#include "solvers/finish.h"

#include <cmath>
#include <utility>

#include "solvers/certificate.h"
#include "solvers/sampling.h"

namespace plp {
namespace {

// The rungs lie at the hyperbolic sines of even steps, in errors of the choice. The steps are as
// short as is worth while: a share of the allowance, within limits.
constexpr double kWorthwhile = 0.005;
constexpr double kShortestStep = 0.2;
constexpr double kSafeReach = 7;
constexpr double kBoldReach = 1.8;
constexpr double kFinalClearance = 100;

// Whoever misses out at the safest rung counts against all of them. So it lies nearer where a safer
// point can lose someone: under rules, and most between two blocks.
Vector rungOffsets(const Task& task, double error) {
  const bool nested = task.shape.kind != Kind::Mixed && !task.shape.hasRules;
  const double step = std::clamp(kWorthwhile * task.allowed() / error, kShortestStep, 1.0);
  const int safer = static_cast<int>(
      std::ceil(std::asinh(task.shape.kind == Kind::Mixed ? kSafeReach / 2 : kSafeReach) / step));
  Vector offsets(safer + 1 + static_cast<int>(std::ceil(std::asinh(kBoldReach) / step)));
  for (int rung = 0; rung < offsets.size(); ++rung)
    offsets[rung] = error * std::sinh(step * (rung - safer));
  if (nested) offsets[0] *= 2;
  return offsets;
}

}  // namespace

Sample finalSample(const Task& task) {
  if (task.options.maxViolatedPerGroup) return task.data.stored();
  return sampleFor(task, task.allowed(), task.noise(kFinalStep), kFinalClearance);
}

Choice choiceFor(const Aims& aims, Score score, Sample sample) {
  return {{},
          score,
          aims.capsSuffice ? HUGE_VAL : aims.everyone * sample.share(),
          aims.groups * sample.share(),
          sample};
}

Proposal finish(const Task& task, const Aims& aims, Path path) {
  Choice choice = choiceFor(aims, path.score,
                            path.score == Score::Boldest ? finalSample(task) : task.data.stored());
  choice.lists.push_back(std::move(path.candidates));
  if (path.score == Score::Boldest) choice.most = hopelessCount(choice.aim, task.noise(kFinalStep));
  const size_t chosen = task.data.choose(kFinalStep, choice).index;

  const Points& points = choice.lists[0].points;
  if (!path.ladder) return {{points[chosen]}, aims};

  // The choice is off by its own noise, and in a sample by sampling error.
  const double share = choice.sample.share();
  const double temperature = task.noise(kFinalStep) / share;
  const double error =
      std::sqrt(2 * temperature * temperature + task.allowed() * (1 / share - 1) + 1);
  const Vector offsets = rungOffsets(task, error);
  return {path.ladder(points, chosen, offsets), aims, {}, {}, offsets, error};
}

}  // namespace plp
