#include "solvers/sets/set_search.h"

#include <algorithm>

#include "solvers/load_share/gradient.h"
#include "solvers/load_share/schedule.h"
#include "solvers/sets/jitter.h"

namespace plp::load_share {
namespace {

// 0/1 data is a choice of a set while the bounds let most variables come within this factor of
// covering a row alone.
constexpr double kMostPicks = 4;
constexpr double kLeastInterest = 0.35;
// Part of the way to a bound counts at first, so that a need of two is seen to be half met.
constexpr Taper kHardness{0.3, 0.9};
// What passing an allowance or a target costs, against the price at which the steps balance.
constexpr double kSetPenalty = 4;

// Each choice is on in its share of the draws, and they are shuffled apart.
Points drawSets(const Choices& choices, const Vector& k, Jitter& jitter) {
  Points draws(GainQuery::kDraws, choices.lower());
  std::array<size_t, GainQuery::kDraws> order{};
  for (size_t draw = 0; draw < order.size(); ++draw) order[draw] = draw;
  for (Eigen::Index j = 0; j < k.size(); ++j) {
    const double on = (k[j] - choices.lower()[j]) * GainQuery::kDraws - jitter.uniform();
    for (size_t draw = 0; static_cast<double>(draw) < on; ++draw) {
      const auto left = static_cast<double>(order.size() - draw);
      std::swap(order[draw], order[draw + static_cast<size_t>(jitter.uniform() * left)]);
      draws[order[draw]][j] += 1;
    }
  }
  for (Vector& draw : draws) draw = choices.x(draw);
  return draws;
}

// A person whom no choice covers gains from all of theirs at once, so the choices that are off must
// share one length. Otherwise the cut would favour people who make few choices.
Vector amplificationOf(const Task& task, const Choices& choices, const SetBelief& belief) {
  const Vector off = 1 - (belief.k - choices.lower());
  const CountModel& everyone = belief.counts[0];
  Vector interest = Vector::Ones(off.size());
  double squaredLength = std::sqrt(task.shape.cols);
  if (everyone.slope.size() > 0) {
    const Vector gain = everyone.slope.abs();
    if (belief.price > 0) {
      // That length goes mostly to the choices that come near to paying their way.
      const Vector cost = belief.price * choices.costs();
      const Vector lead = (gain - cost) / (2 * everyone.variance.sqrt() + cost / 3);
      interest = (1 + lead.square()).rsqrt().max(kLeastInterest);
    }
    squaredLength =
        (off * interest.square() * gain).sum() / std::max(everyone.count, task.people() / 100);
  }
  const SetTuning& tuning = task.options.tuning.sets;
  return tuning.amplification *
         (1 - off +
          off * interest * std::min(1.0, tuning.offLength / std::sqrt(squaredLength + 1e-9)));
}

void remember(CountModel& model, const Gradient& gradient, double renewal) {
  if (model.slope.size() == 0) {
    model.slope = model.variance = 0 * gradient.noise;
    renewal = 1;
  }
  model.count += renewal * (gradient.count - model.count);
  model.slope += renewal * (gradient.packing - gradient.covering - model.slope);
  model.variance =
      (1 - renewal) * (1 - renewal) * model.variance + (renewal * gradient.noise).square();
}

// Towards the fewest left out, or the best objective within the allowances.
Vector stepChances(const Task& task, const Choices& choices, SetBelief& belief, double progress) {
  const SetTuning& tuning = task.options.tuning.sets;
  const CountModel& everyone = belief.counts[0];
  const bool spends = spendsAllowance(task.shape, task.options);
  const double sign = task.sign();
  const Vector size = everyone.slope.abs();
  const Vector noise = everyone.variance.sqrt();
  const Vector ones = Vector::Ones(size.size());
  if (spends && belief.price == 0) {
    belief.price = (size + noise).sum() / std::max(choices.costs().sum(), 1e-150);
  }
  const Vector gain = spends ? Vector(sign * belief.price * choices.costs()) : -everyone.slope;
  const double stepSize = tuning.stepSize.at(progress);
  StepProblem problem{
      belief.k,
      ones,
      gain,
      (size.max(gain.abs()) + size.mean() / 10 + tuning.noiseCurvature * noise) / stepSize,
      -ones * stepSize / 2,
      ones * stepSize / 2};
  for (const CountModel& model : belief.counts) {
    if (model.gradient == 0 && !spends) continue;
    const double wanted = model.aim * Taper{2, 1}.at(progress);
    problem.limits.push_back(
        {model.slope, task.options.tuning.countRate * (wanted - model.count), kSetPenalty});
  }
  if (task.options.target) {
    const double scale = (size + noise).sum() / std::max(choices.costs().sum(), 1e-150);
    const double gap = *task.options.target - choices.variables.value(choices.x(belief.k));
    problem.limits.push_back(
        {-sign * scale * choices.costs(), -sign * scale * gap, kSetPenalty * kSetPenalty});
  }
  const StepAnswer answer = choices.model.relaxed().bestStep(problem, task.context);
  if (spends)
    belief.price /= std::sqrt(std::clamp(answer.prices.sum(), 1 / kSetPenalty, kSetPenalty));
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
  return Choices{*WholeModel::find(box, step >= 0, task.context),
                 cut.lower,
                 step * (1 + 1e-15),
                 cut,
                 &variables,
                 *level};
}

SetBelief learnSets(const Task& task, const Aims& aims, const Choices& choices) {
  const SetTuning& tuning = task.options.tuning.sets;
  const int64_t rounds = task.schedule.rounds;
  const Vector middle = (choices.lower() + choices.upper()) / 2;
  SetBelief belief{
      choices.model.relaxed().nearest(middle, Vector::Ones(middle.size()), task.context),
      {{0, aims.everyone}}};
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (aims.holds(group)) belief.counts.push_back({group + 1, aims.groups[group]});
  }
  Jitter jitter;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const Sample sample = sampleOf(task, round);
    const std::vector<Gradient> gradients =
        measureGains(task, {choices.x(choices.lower()), choices.x(choices.upper()),
                            drawSets(choices, belief.k, jitter), choices.x(belief.k),
                            amplificationOf(task, choices, belief), kHardness.at(progress),
                            tuning.tally, sample});
    const double renewal = std::max(2.0 / static_cast<double>(round + 2), tuning.renewal);
    for (CountModel& model : belief.counts) {
      remember(model, gradients[static_cast<size_t>(model.gradient)], renewal);
    }
    const Vector k = stepChances(task, choices, belief, progress);
    for (CountModel& model : belief.counts) model.count += (model.slope * (k - belief.k)).sum();
    belief.k = k;
    task.context.progress(round + 1, rounds, choices.x(k));
  }
  return belief;
}

}  // namespace plp::load_share
