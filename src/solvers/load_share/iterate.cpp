#include "solvers/load_share/iterate.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// The prices add up to within this factor of the objective that is free to move.
constexpr double kPriceRange = 20;
// As a share of an even spend, this is added to each curvature.
constexpr double kLeastCurvature = 0.008;
constexpr double kLeastStepFactor = 0.1;

double wantedBy(const Allowance& allowance, const Stage& stage) {
  return allowance.gradient == 0 ? stage.workingCount : allowance.aim + 1;
}

}  // namespace

Iterate::Iterate(const Task& task, const Start& start)
    : task_(task),
      tuning_(task.options.tuning),
      start_(start),
      sign_(task.shape.goal == Goal::None ? 0 : task.sign()),
      // With no objective, the start's variables count alike.
      costs_(sign_ == 0 ? Vector(1 / start.typical) : start.variables.objective) {
  costs_ /= std::max(costs_.maxCoeff(), kTiny);
  const Aims& aims = start.aims;
  const Vector zeros = Vector::Zero(x_.size());
  const bool limits = sign_ != 0 && (!aims.capsSuffice || task.options.target);
  // With no objective, everyone's count is the objective.
  const double price = sign_ == 0 || aims.groups.size() == 0 ? 1 : 0;
  allowances_.push_back({0, aims.everyone, limits, price, zeros, zeros});
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (!aims.holds(group)) continue;
    allowances_.push_back({static_cast<size_t>(group) + 1, aims.groups[group], true,
                           (1 - price) * aims.sizes[group] / aims.sizes.sum(), zeros, zeros});
  }
}

Vector Iterate::unit() const { return start_.choices ? start_.choices->step : x_.max(floor_); }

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

void Iterate::learn(Allowance& allowance, const Gradient& measured, const Stage& stage) const {
  const double renewal = std::max(stage.renewal, 1 / steps_);
  const double wanted = wantedBy(allowance, stage);
  // A count that is small against its noise takes more rounds to see.
  const double trust = std::clamp(stage.renewal * wanted / measured.countNoise, 1 / steps_, 1.0);
  allowance.count += trust * (measured.count - allowance.count);
  // A smaller mass could be all noise.
  const double faintest = std::max(std::sqrt(measured.noise.square().sum()), wanted / 16);
  const Vector weights = measured.packing + measured.covering;
  const double mass = start_.choices ? weights.sum() : (weights * x_ / unit()).sum();
  allowance.mass += renewal * (std::max(mass, faintest) - allowance.mass);
  allowance.steepness = stage.sharpness * allowance.mass / kBandWidth;
  const Vector scale = renewal / (allowance.mass * unit());
  const double kept = 1 - renewal;
  allowance.slope = kept * allowance.slope + scale * (measured.packing - measured.covering);
  allowance.variance = kept * kept * allowance.variance + (scale * measured.noise).square();
}

// The count may go part of the way to its working count, and no step may jump the band.
SoftLimit Iterate::limitOf(const Allowance& allowance, const Stage& stage) const {
  const double across = kBandWidth / stage.sharpness;
  const auto gapTo = [&](double wanted) {
    return std::clamp(tuning_.countRate * (wanted - allowance.count) / allowance.steepness, -across,
                      across);
  };
  double gap = gapTo(wantedBy(allowance, stage));
  // With a target, x heads for that instead, but stays where the band has people to read.
  if (task_.options.target && allowance.gradient == 0 && start_.variables.value(x_) > 0) {
    const double toTarget = sign_ * std::log(*task_.options.target / start_.variables.value(x_));
    gap = std::min(std::max(gap, toTarget), gapTo(2 * kMostMissing * task_.people()));
  }
  // The slope is the running one, drawn towards the spend, which it equals at an optimum. One with
  // this round's noise would count on gains that are not there.
  const Vector spend = this->spend();
  const Vector unit = this->unit();
  const Vector spread = (spend + (allowance.gradient == 0 ? 0 : 1.0 / task_.shape.cols)).square();
  const Vector trust = spread / (spread + allowance.variance * unit.square() + kTiny);
  const Vector expected =
      sign_ == 0 ? Vector(everyone().slope * unit) : Vector(sign_ / prices_ * spend);
  return {expected + trust * (allowance.slope * unit - expected), gap, kPenalty};
}

Vector Iterate::advance(const Vector& gain, const Vector& curvature, const Stage& stage) {
  // Between two blocks there may be no limit to keep a step within the band.
  const bool unlimited = sign_ == 0 && task_.shape.kind == Kind::Mixed;
  const double reach = unlimited ? kBandWidth / stage.sharpness : tuning_.trustRegion;
  const Vector shortest = (x_ > floor_).select(1 / (1 + reach) - 1, -Vector::Ones(x_.size()));
  const Vector longest = ((start_.ceiling(x_) - x_) / unit()).max(0).min(reach);
  StepProblem program{x_, unit(), gain, curvature, shortest, longest};
  for (const Allowance& allowance : allowances_) {
    if (!allowance.limits) continue;
    program.limits.push_back(limitOf(allowance, stage));
    // The limit will charge its price again, so that is credited first.
    program.gain += allowance.price / prices_ * program.limits.back().slope;
  }
  const StepAnswer answer = start_.model.bestStep(program, task_.context, rulePrices_);
  Vector move = (answer.x - x_) / program.unit;
  x_ = answer.x;
  rulePrices_ = answer.rulePrices;

  double prices = 0;
  size_t limit = 0;
  for (Allowance& allowance : allowances_) {
    if (allowance.limits) {
      allowance.count += allowance.steepness * (program.limits[limit].slope * move).sum();
      allowance.price +=
          tuning_.countRate * (prices_ * answer.prices.data()[limit++] - allowance.price);
    }
    prices += allowance.price;
  }
  prices_ = std::clamp(prices, 1 / kPriceRange, kPriceRange);
  return move;
}

void Iterate::step(const std::vector<Gradient>& gradients, const Stage& stage) {
  ++steps_;
  // The Lagrangian's part of the gradient: this round's slopes, weighted by their prices.
  Vector packing = Vector::Zero(x_.size());
  Vector covering = packing;
  Vector variance = packing;
  for (Allowance& allowance : allowances_) {
    const Gradient& measured = gradients[allowance.gradient];
    learn(allowance, measured, stage);
    const double weight = allowance.price / prices_ / allowance.mass;
    packing += weight * measured.packing;
    covering += weight * measured.covering;
    variance += (weight * measured.noise).square();
  }
  overrun_ = everyone().count > 2 * (stage.workingCount + gradients[0].countNoise);
  const Vector spend = this->spend() / prices_;
  const double even = 1.0 / task_.shape.cols;
  const Vector curvature = (spend.max((packing + covering).abs() / 2) + kLeastCurvature * even +
                            tuning_.bandCurvature * stage.sharpness * packing.min(covering).max(0) +
                            tuning_.noiseCurvature * variance.sqrt()) /
                           (stage.stepSize * stepFactor_);
  const Vector gain = sign_ * spend - packing + covering + tuning_.momentum * curvature * lastMove_;
  const Vector move = advance(gain, curvature, stage);

  // A variable's steps shrink when it turns back, and grow again while it keeps its direction.
  const Vector chance = variance * (kSignificant / curvature).square() + kTiny;
  const Vector agreement = move * lastMove_ / (move.square() + lastMove_.square() + chance);
  stepFactor_ = (stepFactor_ * agreement.exp()).min(1).max(kLeastStepFactor);
  lastMove_ = move;
  // A floor falls if it takes more than its share of an even spend.
  if (sign_ < 0) floor_ = floor_.min(tuning_.floor * even * (costs_ * x_).sum() / (costs_ + kTiny));
  floor_ = floor_.max(kTiny);
}

}  // namespace plp::load_share
