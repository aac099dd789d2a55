#include "solvers/finish.h"

#include <cmath>
#include <utility>

#include "solvers/certificate.h"

namespace plp {
namespace {

// A candidate this many temperatures behind is never chosen, so its count need not be finished.
constexpr double kHopeless = 40;

// A choice in a sample is off by its sampling error, which is far more than the certificate's
// noise. The ladder then has this many rungs on each side, this many sampling errors apart.
constexpr int kSampledRungs = 5;
constexpr double kSampledGap = 0.5;

// From the chosen candidate, in people. The first is a fallback: it is seldom used, and must not
// fail.
std::vector<double> rungOffsets(const Task& task, Sample sample) {
  const Tuning& tuning = task.options.tuning;
  const double noise = certificateNoise(task.options, task.schedule.receipt);
  if (sample.share() == 1) {
    // The fallback's own count is noisier, so it needs a wider margin.
    const double first = certificateNoise(task.options, task.schedule.receipt, 0);
    const double wider = normalQuantile(task.options.beta) * (first - noise);
    return {-wider - tuning.fallbackRung * noise, -tuning.safeRung * noise, 0,
            tuning.boldRung * noise};
  }
  const double error =
      noise + std::sqrt(task.allowed() / sample.share()) + task.noise(kFinalStep) / sample.share();
  std::vector<double> offsets{-2 * kSampledRungs * kSampledGap * error};
  for (int rung = -kSampledRungs; rung <= kSampledRungs; ++rung)
    offsets.push_back(rung * kSampledGap * error);
  return offsets;
}

}  // namespace

Choice choiceFor(const Aims& aims, Score score, Sample sample) {
  return {{},
          score,
          aims.capsSuffice ? HUGE_VAL : aims.everyone * sample.share(),
          aims.groups * sample.share(),
          sample};
}

Proposal finish(const Task& task, const Aims& aims, Path path) {
  Choice choice = choiceFor(aims, path.score, task.data.stored());
  choice.lists.push_back(std::move(path.candidates));
  if (path.score == Score::Boldest) choice.most = choice.aim + kHopeless * task.noise(kFinalStep);
  const size_t chosen = task.data.choose(kFinalStep, choice).index;

  Points ladder;
  for (const double offset : rungOffsets(task, choice.sample)) {
    if (offset == 0) ladder.push_back(choice.lists[0].points[chosen]);
    if (offset != 0 && path.shifted)
      ladder.push_back(path.shifted(choice.lists[0].points, chosen, offset, ladder.empty()));
  }
  return {ladder, aims};
}

}  // namespace plp
