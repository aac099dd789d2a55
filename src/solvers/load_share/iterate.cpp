#include "solvers/load_share/iterate.h"

#include <algorithm>

#include "solvers/load_share/rounds.h"
#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// The prices add up to within this factor of the objective that is free to move.
constexpr double kPriceRange = 20;
// As shares of an even spend, these are added to each curvature: in a round, and in a correction.
constexpr double kLeastCurvature = 0.008;
constexpr double kCorrectionCurvature = 0.3;
constexpr double kLeastStepFactor = 0.1;

// A group's working count is its aim, raised as everyone's is. While its price is under a third of
// an even share, it is raised by the count's noise too, so that noise alone does not make it bind.
double wantedBy(const Task& task, const Allowance& allowance, const Allowance& everyone,
                const Stage& stage) {
  if (allowance.gradient == 0) return stage.workingCount;
  if (!spendsAllowance(task.shape, task.options)) return 1 + allowance.aim;
  const double noise = 2 * task.noise(kRoundsStep) / task.options.tuning.groupTally;
  return 1 + allowance.aim * stage.workingCount / (everyone.aim + 1) +
         noise * std::max(0.0, 1 - 3 * task.shape.groups * allowance.price);
}

}  // namespace

Iterate::Iterate(const Task& task, const Aims& aims, const Start& start)
    : task_(task),
      tuning_(task.options.tuning),
      start_(start),
      sign_(task.shape.goal == Goal::None ? 0 : task.sign()),
      // With no objective, the start's variables count alike.
      costs_(sign_ == 0 ? Vector(1 / start.typical) : start.variables.objective),
      allowances_(allowancesOf(task, aims)),
      x_(start.x),
      floor_(tuning_.floor * start.typical),
      stepFactor_(Vector::Ones(x_.size())),
      lastMove_(Vector::Zero(x_.size())) {
  costs_ /= std::max(costs_.maxCoeff(), kTiny);
}

// Each variable's part of the objective for one unit, against the part that is free to move.
Vector Iterate::spend() const {
  const Vector spend = costs_ * unit().min(kLargestValue);
  if (sign_ < 0) return spend / std::max(spend.sum(), kTiny);
  // While far too many miss out, what looks like a runaway may be the cause.
  const Flags away = start_.runaways(x_) && Flags::Constant(x_.size(), !overrun_);
  double free = (x_ < start_.variables.upper && !away).select(spend, 0).sum();
  if (free == 0) free = spend.sum();
  return (spend / std::max(free, kTiny)).min(1e6);
}

Vector Iterate::emphasis() const {
  const double least = tuning_.floor;
  return ((spend().min(1) * task_.shape.cols + least) / (1 + least)).pow(-tuning_.emphasis);
}

// The slope is that of the depth of the allowance's people in the band, so it adds up to about 1.
void Iterate::learn(Allowance& allowance, const Gradient& measured, double wanted) const {
  const double renewal = std::max(tuning_.renewal, 1 / steps_);
  // A count that is small against its noise takes more rounds to see.
  const double trust = std::clamp(tuning_.renewal * wanted / measured.countNoise, 1 / steps_, 1.0);
  allowance.count += trust * (measured.count - allowance.count);
  // A smaller mass could be all noise.
  const double faintest = std::max(std::sqrt(measured.noise.square().sum()), wanted / 16);
  const double mass = ((measured.packing + measured.covering) * x_ / unit()).sum();
  allowance.mass += renewal * (std::max(mass, faintest) - allowance.mass);
  allowance.remember(measured, 1 / (allowance.mass * unit()), renewal);
}

// A group's slope is drawn towards everyone's, as far as its noise could hide a difference.
Iterate::Lagrangian Iterate::lagrangianOf(const std::vector<Gradient>& gradients) const {
  const Vector zeros = Vector::Zero(x_.size());
  const Vector shared = (gradients[0].packing - gradients[0].covering) / everyone().mass;
  const Vector spread = (spend() + 1.0 / task_.shape.cols).square();
  Lagrangian sum{zeros, zeros, zeros, zeros};
  for (const Allowance& allowance : allowances_) {
    const auto& [packing, covering, noise, count, countNoise] = gradients[allowance.gradient];
    const double weight = allowance.price / prices_;
    const Vector variance = (noise / allowance.mass).square();
    const Vector trust = spread / (spread + (allowance.gradient == 0 ? zeros : variance));
    sum.slope += weight * (shared + trust * ((packing - covering) / allowance.mass - shared));
    sum.size += weight / allowance.mass * trust * (packing + covering).abs();
    sum.opposed += weight / allowance.mass * trust * packing.min(covering).max(0);
    sum.noise += (weight * trust).square() * variance;
  }
  sum.noise = sum.noise.sqrt();
  return sum;
}

// Limits the rise in depth to `gap`. The slope is the running one, drawn towards the spend, which
// it equals at an optimum. One with this round's noise would count on gains that are not there.
void Iterate::addLimit(StepProblem& program, const Allowance& allowance, double gap) const {
  const Vector spend = this->spend();
  const Vector& unit = program.unit;
  const Vector spread = (spend + (allowance.gradient == 0 ? 0 : 1.0 / task_.shape.cols)).square();
  const Vector trust = spread / (spread + allowance.variance * unit.square() + kTiny);
  const Vector expected =
      sign_ == 0 ? Vector(everyone().slope * unit) : Vector(sign_ / prices_ * spend);
  program.limits.push_back({expected + trust * (allowance.slope * unit - expected), gap, kPenalty});
  // The limit will charge its price again, so that is credited first.
  program.gain += allowance.price / prices_ * program.limits.back().slope;
}

StepProblem Iterate::programOf(const Lagrangian& lagrangian, const Stage& stage) const {
  const Vector spend = this->spend() / prices_;
  const Vector curvature = (spend.max(lagrangian.size / 2) + kLeastCurvature / task_.shape.cols +
                            tuning_.bandCurvature * stage.sharpness * lagrangian.opposed +
                            tuning_.noiseCurvature * lagrangian.noise) /
                           (stage.stepSize * stepFactor_);
  // No step may jump the band. The limits see to that, and between two blocks there may be none.
  const double across = std::min(kBandWidth / stage.sharpness, tuning_.trustRegion);
  const double reach = sign_ == 0 && task_.shape.kind == Kind::Mixed ? across : tuning_.trustRegion;
  const Vector gain = sign_ * spend - lagrangian.slope + tuning_.momentum * curvature * lastMove_;
  const Vector shortest = (x_ > floor_).select(1 / (1 + reach) - 1, -Vector::Ones(x_.size()));
  const Vector longest = ((start_.ceiling(x_) - x_) / unit()).max(0).min(reach);
  StepProblem program{x_, unit(), gain, curvature, shortest, longest};
  // Each count goes part of the way to its working count. With a target, x heads for that instead,
  // but stays where the band has people to read.
  const double objective = task_.options.target ? start_.variables.value(x_) : 0;
  for (const Allowance& allowance : allowances_) {
    const auto gapTo = [&](double wanted) {
      const double steepness = stage.sharpness * allowance.mass / kBandWidth;
      return std::clamp(tuning_.countRate * (wanted - allowance.count) / steepness, -across,
                        across);
    };
    double gap = gapTo(wantedBy(task_, allowance, everyone(), stage));
    if (allowance.gradient == 0 && objective > 0) {
      const double toTarget = sign_ * (std::log(*task_.options.target) - std::log(objective));
      gap = std::min(std::max(gap, toTarget), gapTo(2 * kMostMissing * task_.people()));
    }
    if (allowance.limits) addLimit(program, allowance, gap);
  }
  return program;
}

void Iterate::step(const std::vector<Gradient>& gradients, const Stage& stage) {
  ++steps_;
  for (Allowance& allowance : allowances_)
    learn(allowance, gradients[allowance.gradient], wantedBy(task_, allowance, everyone(), stage));
  overrun_ = everyone().count > 2 * (stage.workingCount + gradients[0].countNoise);
  const Lagrangian lagrangian = lagrangianOf(gradients);
  const StepProblem program = programOf(lagrangian, stage);
  const StepAnswer answer = start_.model.bestStep(program, task_.context, rulePrices_);
  const Vector move = (answer.x - x_) / program.unit;
  x_ = answer.x;
  rulePrices_ = answer.rulePrices;

  double prices = 0;
  int limit = 0;
  for (Allowance& allowance : allowances_) {
    if (allowance.limits) {
      const double shift = (program.limits[static_cast<size_t>(limit)].slope * move).sum();
      allowance.count += shift * stage.sharpness * allowance.mass / kBandWidth;
      allowance.price += tuning_.countRate * (prices_ * answer.prices[limit++] - allowance.price);
    }
    prices += allowance.price;
  }
  prices_ = std::clamp(prices, 1 / kPriceRange, kPriceRange);

  // A variable's steps shrink when it turns back, and grow again while it keeps its direction.
  const Vector noise = kSignificant * lagrangian.noise;
  const Vector agreement =
      move * lastMove_ /
      (move.square() + lastMove_.square() + (noise / program.curvature).square() + kTiny);
  stepFactor_ = (stepFactor_ * (tuning_.adaptation * agreement).exp()).min(1).max(kLeastStepFactor);
  lastMove_ = move;

  // A floor falls if it takes more than an even share of the band, or of the objective.
  const double even = 1.0 / task_.shape.cols;
  floor_ = (x_ <= floor_ && lagrangian.size - noise > even).select(floor_ / 2, floor_);
  if (sign_ < 0) floor_ = floor_.min(tuning_.floor * even * (costs_ * x_).sum() / (costs_ + kTiny));
  floor_ = floor_.max(kTiny);
}

Vector Iterate::corrected(const Vector& x, const Vector& counts, double noise, double sharpness) {
  x_ = x;
  const Vector reach = Vector::Constant(x.size(), tuning_.trustRegion);
  const Vector curvature = spend() / prices_ + kCorrectionCurvature / task_.shape.cols;
  StepProblem program{x, unit(), 0 * x, curvature, 1 / (1 + reach) - 1, reach};
  const double across = kBandWidth / sharpness;
  for (const Allowance& allowance : allowances_) {
    const double count =
        allowance.gradient == 0 ? counts.sum() : counts.data()[allowance.gradient - 1];
    const double gap = (allowance.aim + 1 - count) / (1 + std::pow(noise / (allowance.aim + 1), 2));
    if (allowance.limits)
      addLimit(program, allowance,
               across * std::clamp(tuning_.countRate * gap / allowance.mass, -1.0, 1.0));
  }
  return start_.model.bestStep(program, task_.context, rulePrices_).x;
}

}  // namespace plp::load_share
