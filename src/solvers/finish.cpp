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

size_t chooseAlong(const Task& task, const char* step, const Aims& aims, const Path& path,
                   Sample sample) {
  const double aim = aims.capsSuffice ? HUGE_VAL : aims.everyone * sample.share();
  Choice choice{{path.candidates}, path.score, aim, aims.groups * sample.share(), sample};
  // A candidate 40 temperatures past the aim is never chosen, so its count need not be finished.
  // Counts are whole, so the cut must also be clear of the aim when there is next to no noise.
  if (path.score == Score::Boldest) choice.most = aim + 40 * task.noise(step) + 2;
  return task.data.choose(step, choice).index;
}

Proposal finish(const Task& task, const Aims& aims, const Path& path) {
  const Sample sample = path.score == Score::Boldest ? finalSample(task) : task.data.stored();
  const size_t chosen = chooseAlong(task, kFinalStep, aims, path, sample);
  const Points& points = path.candidates.points;
  if (!path.ladder) return {{points[chosen]}, aims};

  // The choice is off by its own noise, and in a sample by sampling error.
  const double share = sample.share();
  const double temperature = task.noise(kFinalStep) / share;
  const double error =
      std::sqrt(2 * temperature * temperature + task.allowed() * (1 / share - 1) + 1);
  const Vector offsets = rungOffsets(task, error);
  return {path.ladder(points, chosen, offsets), aims, {}, {}, offsets, error};
}

}  // namespace plp
