#include "solvers/load_share/variants.h"

#include "solvers/certificate.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/survey.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// A variant's scales are first this many octaves apart, and then twice as far each time.
constexpr double kSmallestGain = 0.01;
constexpr int kVariantScales = 6;
// In temperatures: the most room below the aim that counts in a variant's favour.
constexpr double kCreditedRoom = 4;

// A direction at the objective `value`, if the bounds allow it, and at ever bolder scales.
void addVariant(const Task& task, const Variables& variables, const Vector& direction, double value,
                std::vector<Candidates>& lists) {
  const Ray ray(variables, direction);
  const double octaves = ray.octavesAt(value, task.sign() > 0 ? Side::Packing : Side::Covering);
  Candidates list{{}, Layout::Chain, Vector(kVariantScales)};
  for (int k = 0; k < kVariantScales; ++k) {
    list.points.push_back(ray.at(octaves + task.sign() * kSmallestGain * (std::exp2(k) - 1)));
    const double gain = task.sign() * std::log2(variables.value(list.points.back()) / value);
    if (!(gain >= 0)) return;
    // A direction that costs nothing has an infinite gain.
    list.prior[k] =
        task.options.tuning.variantBoldness * std::log1p(std::min(gain, 64.0) / kSmallestGain);
  }
  lists.push_back(list);
}

}  // namespace

Vector bestVariant(const Task& task, const Start& start, const Vector& x, Sample sample) {
  const double noise = task.noise(kVariantsStep);
  const double aim = start.aims.everyone * sample.share();
  Choice choice{{{{x}}}, Score::Within, aim - kCreditedRoom * noise, {}, sample};
  // A large input has time for fewer variants, and for none that is hopeless.
  const bool large = sample.share() < 0.25;
  if (large) choice.most = aim + kClearance * noise + 2;
  for (int kept = task.shape.cols; kept > 0; kept = kept * (large ? 2 : 3) / 4) {
    const auto largest = [&](const Vector& sizes) -> Vector {
      const double least = quantileOf(sizes, 1 - (kept - 1.0) / task.shape.cols);
      return (sizes >= least && x > 0).cast<double>();
    };
    const Vector dearest = largest(start.variables.objective * x);
    for (const Vector& direction : {dearest, Vector(dearest * x.sqrt()), largest(x)})
      addVariant(task, start.variables, direction, start.variables.value(x), choice.lists);
  }
  // The smaller the sample, the more x deserves the benefit of the doubt.
  const double odds = task.options.tuning.ownOdds * static_cast<double>(choice.lists.size());
  choice.lists[0].prior = Vector::Constant(1, std::log(odds / sample.share()));
  const auto [best, link] = task.data.choose(kVariantsStep, choice);
  // Noise may favour a variant that no scale brings within the aim.
  const Points& points = choice.lists[best].points;
  return best == 0 || seemsWithin(task, points[0], start.aims.everyone) ? points[link] : x;
}

}  // namespace plp::load_share
