#include "solvers/sets/set_search.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// 0/1 data is a choice of a set while the bounds let most variables come within this factor of
// covering a row alone.
constexpr double kMostPicks = 4;
// Part of the way to a bound counts at first, so that a need of two is seen to be half met.
constexpr Taper kHardness{0.3, 0.9};

// A person whom no choice covers gains from all of theirs at once, so the choices that are off must
// share one length. Otherwise the cut would favour people who make few choices.
Vector amplificationOf(const Task& task, const Choices& choices, const SetBelief& belief) {
  const SetTuning& tuning = task.options.tuning.sets;
  const Vector off = 1 - (belief.k - choices.lower());
  const Allowance& everyone = belief.counts[0];
  const double gains =
      (off * everyone.slope.abs()).sum() / std::max(everyone.count, task.people() / 100);
  const double length = std::sqrt(gains > 0 ? gains : std::sqrt(task.shape.cols));
  return tuning.amplification * (1 - off + off * std::min(1.0, tuning.offLength / length));
}

// Towards the fewest left out, or the best objective within the allowances.
Vector stepChances(const Task& task, const Choices& choices, SetBelief& belief, double progress) {
  const SetTuning& tuning = task.options.tuning.sets;
  const Allowance& everyone = belief.counts[0];
  const bool spends = spendsAllowance(task.shape, task.options);
  const double sign = task.sign();
  const Vector size = everyone.slope.abs();
  const Vector noise = everyone.variance.sqrt();
  const Vector ones = Vector::Ones(size.size());
  const double evenPrice =
      (size + noise).sum() /
      std::max(spends || task.options.target ? choices.costs().sum() : 1, std::sqrt(kTiny));
  if (spends && belief.price == 0) belief.price = evenPrice;
  const Vector gain = spends ? Vector(sign * belief.price * choices.costs()) : -everyone.slope;
  const Vector curvature =
      size.max(gain.abs()) + size.mean() / 10 + task.options.tuning.noiseCurvature * noise;
  const Vector reach = ones * tuning.stepSize / 2;
  StepProblem problem{belief.k, ones, gain, curvature / tuning.stepSize, -reach, reach};
  for (const Allowance& model : belief.counts) {
    if (model.gradient == 0 && !spends) continue;
    const double wanted = model.aim * Taper{2, 1}.at(progress);
    problem.limits.push_back(
        {model.slope, task.options.tuning.countRate * (wanted - model.count), kPenalty});
  }
  if (task.options.target) {
    const double gap = *task.options.target - choices.variables.value(choices.x(belief.k));
    problem.limits.push_back(
        {-sign * evenPrice * choices.costs(), -sign * evenPrice * gap, kPenalty * kPenalty});
  }
  const StepAnswer answer = choices.model.relaxed().bestStep(problem, task.context);
  if (spends) belief.price /= std::sqrt(std::clamp(answer.prices.sum(), 1 / kPenalty, kPenalty));
  return answer.x;
}

}  // namespace

std::optional<Choices> choicesIn(const Task& task, const Variables& variables,
                                 std::optional<double> level) {
  if (!level || task.shape.hasRules || task.whole != nullptr ||
      2 * (kMostPicks * variables.upper >= *level).count() <= task.shape.cols) {
    return std::nullopt;
  }
  Variables cut = variables;
  cut.upper = variables.clamp(Vector::Constant(task.shape.cols, *level));
  const Vector step = cut.upper - cut.lower;
  const Model box({{}, 0 * step, step.sign(), {}}, {});
  // The step is a little long, so that the sum is not short by rounding; the clamp takes it back.
  const WholeModel model = *WholeModel::find(box, step >= 0, task.context);
  return Choices{model, cut.lower, step * (1 + 1e-15), cut, &variables, *level};
}

SetBelief learnSets(const Task& task, const Aims& aims, const Choices& choices) {
  const SetTuning& tuning = task.options.tuning.sets;
  const int64_t rounds = task.schedule.rounds;
  const Vector ones = Vector::Ones(task.shape.cols);
  SetBelief belief{
      choices.model.relaxed().nearest((choices.lower() + choices.upper()) / 2, ones, task.context),
      allowancesOf(task, aims)};
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = task.schedule.progress(round);
    const Sample sample = task.schedule.samples[static_cast<size_t>(round)];
    Points draws(GainQuery::kDraws);
    for (Vector& draw : draws)
      draw = choices.x((belief.k + uniforms(random, task.shape.cols)).floor());
    const std::vector<Gradient> gradients =
        measureGains(task, {choices.x(choices.lower()), choices.x(choices.upper()), draws,
                            choices.x(belief.k), amplificationOf(task, choices, belief),
                            kHardness.at(progress), task.options.tuning.tally, sample});
    const double renewal = std::max(2.0 / static_cast<double>(round + 2), tuning.renewal);
    for (Allowance& model : belief.counts) {
      model.count += renewal * (gradients[model.gradient].count - model.count);
      model.remember(gradients[model.gradient], ones, renewal);
    }
    const Vector k = stepChances(task, choices, belief, progress);
    for (Allowance& model : belief.counts) model.count += (model.slope * (k - belief.k)).sum();
    belief.k = k;
    task.context.progress(round + 1, rounds, choices.x(k));
  }
  return belief;
}

}  // namespace plp::load_share
