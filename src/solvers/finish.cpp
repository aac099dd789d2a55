#include "solvers/finish.h"

#include <array>
#include <utility>

#include "solvers/certificate.h"

namespace plp {
namespace {

// A candidate this many temperatures behind is never chosen, so its count need not be finished.
constexpr double kHopeless = 40;

}  // namespace

Choice choiceFor(const Aims& aims, Score score, Sample sample) {
  return {{}, score, aims.capsSuffice ? HUGE_VAL : aims.everyone * sample.share(),
          aims.groups * sample.share(), sample};
}

Answer finish(const Task& task, const Aims& aims, Path path) {
  Choice choice = choiceFor(aims, path.score);
  choice.lists.push_back(std::move(path.candidates));
  if (path.score == Score::Boldest) choice.most = choice.aim + kHopeless * task.noise(kFinalStep);
  const size_t chosen = task.data.choose(kFinalStep, choice).index;

  Points ladder;
  const double noise = certificateNoise(task.options, task.schedule.receipt, kRungs);
  const Tuning& tuning = task.options.tuning;
  const std::array<double, kRungs> offsets = {-tuning.fallbackRung - tuning.saferRung, -tuning.saferRung, 0, tuning.bolderRung};
  for (const double offset : offsets) {
    if (offset == 0) ladder.push_back(choice.lists[0].points[chosen]);
    if (offset != 0 && path.shifted) ladder.push_back(path.shifted(choice.lists[0].points, chosen, offset * noise, ladder.empty()));
  }
  return certify(task, ladder, aims);
}

}  // namespace plp
