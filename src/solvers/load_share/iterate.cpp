#include "solvers/load_share/iterate.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/rounds.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// Keeps divisions finite when every cost or spend is 0.
constexpr double kTiny = 1e-200;
// The weight of the latest round in running means.
constexpr double kRenewal = 0.5;
// The prices add up to between these multiples of the objective that is free to move, and a step
// may pass an allowance at this multiple of their sum.
constexpr double kLeastPrice = 0.1;
constexpr double kMostPrice = 30;
constexpr double kPenalty = 3;
// A step moves the loads by at most this, over the sharpness: across the band and no further.
constexpr double kLongestShift = 4;
// A gradient this many sigmas from 0 is real.
constexpr double kSignificant = 2.5;
constexpr double kLeastStepFactor = 0.1;

}  // namespace

Iterate::Iterate(const Task& task, const Start& start, std::vector<Allowance> allowances)
    : task_(task),
      tuning_(task.options.tuning),
      start_(start),
      sign_(task.shape.goal == Goal::None ? 0 : task.shape.goal == Goal::Maximize ? 1 : -1),
      // With no objective, the start's variables count alike.
      costs_(sign_ == 0 ? Vector(1 / start.typical) : start.variables.objective),
      allowances_(std::move(allowances)),
      x_(start.x),
      floor_(tuning_.floor * start.typical),
      stepFactor_(Vector::Ones(x_.size())),
      lastMove_(Vector::Zero(x_.size())) {
  costs_ /= std::max(costs_.maxCoeff(), kTiny);
  for (Allowance& allowance : allowances_) {
    allowance.price = 1 / static_cast<double>(allowances_.size());
  }
}

// Each variable's part of the objective for one unit, against the part that is free to move.
Vector Iterate::spend() const {
  const Vector spend = costs_ * unit().min(kLargestValue);
  double free = (x_ < start_.variables.upper && !start_.runaways(x_)).select(spend, 0).sum();
  if (sign_ < 0 || free == 0) free = spend.sum();
  return (spend / std::max(free, kTiny)).min(1e6);
}

Vector Iterate::emphasis() const {
  const double least = tuning_.emphasisFloor;
  return ((spend().min(1) * task_.shape.cols + least) / (1 + least)).pow(-tuning_.emphasis) *
 (x_ >= start_.variables.upper).select(tuning_.boundEmphasis, Vector::Ones(x_.size()));
}

void Iterate::remember(Allowance& allowance, const Gradient& gradient, double progress) const {
  const Vector unit = this->unit();
  const double faintest = std::max(std::sqrt(gradient.noise.square().sum()),
                                   workingCount(task_, allowance.aim, progress) / 16);
  const double mass = std::max(((gradient.packing + gradient.covering) * x_ / unit).sum(), faintest);
  const double renewal = allowance.mass == 0 ? 1 : kRenewal;
  if (allowance.mass == 0) allowance.slope = allowance.variance = Vector::Zero(unit.size());
  allowance.mass += renewal * (mass - allowance.mass);
  const Vector scale = renewal / (allowance.mass * unit);
  allowance.slope = (1 - renewal) * allowance.slope + scale * (gradient.packing - gradient.covering);
  allowance.variance =
      (1 - renewal) * (1 - renewal) * allowance.variance + (scale * gradient.noise).square();
}

// The change in depth that takes the count part of the way to the working count. With a target, x
// heads for that instead, but stays where the band has people to read.
double Iterate::gapOf(const Allowance& allowance, double count, double sharpness,
                      double progress) const {
  const double longest = std::min(kLongestShift / sharpness, tuning_.trustRegion);
  const auto gapTo = [&](double wanted) {
    const double steepness =
        std::max(sharpness * allowance.mass / 4, tuning_.leastSlope * std::max(wanted, count));
    return std::clamp(tuning_.countRate.at(progress) * (wanted - count) / steepness, -longest, longest);
  };
  const double objective = start_.variables.value(x_);
  if (!task_.options.target || allowance.gradient > 0 || objective == 0) {
    return gapTo(workingCount(task_, allowance.aim, progress));
  }
  const double toTarget = sign_ * (std::log(*task_.options.target) - std::log(objective));
  return std::min(std::max(gapTo(workingCount(task_, 0, progress)), std::min(toTarget, longest)),
                  gapTo(0.8 * task_.people()));
}

// The program's objective has the Lagrangian's gradient as this round measured it. Its limits use
// smoothed slopes, drawn towards the spend, which is what they equal at an optimum: a limit that
// shared the objective's noise would count on gains that are not there.
void Iterate::step(const std::vector<Gradient>& gradients, double sharpness, double progress) {
  const Vector unit = this->unit();
  const Vector spend = this->spend();
  const auto cols = static_cast<double>(unit.size());
  if (sign_ == 0) allowances_[0].price = 1;
  double prices = 0;
  for (const Allowance& allowance : allowances_) prices += allowance.price;
  const double total = std::clamp(prices, kLeastPrice, kMostPrice);

  StepProblem problem{x_, unit, sign_ * spend / total, {}, {}, {}};
  Vector size = 0 * unit;
  Vector variance = size;
  Vector opposed = size;
  steepness_ = HUGE_VAL;
  for (Allowance& allowance : allowances_) {
    const Gradient& gradient = gradients[static_cast<size_t>(allowance.gradient)];
    remember(allowance, gradient, progress);
    steepness_ = std::min(steepness_, sharpness * allowance.mass / 4);
    const double weight = allowance.price / total;
    problem.gain -= weight * (gradient.packing - gradient.covering) / allowance.mass;
    size += weight * (gradient.packing + gradient.covering).abs() / allowance.mass;
    opposed += weight * gradient.packing.min(gradient.covering).max(0) / allowance.mass;
    variance += (std::max(weight, 0.1 / static_cast<double>(allowances_.size())) * gradient.noise / allowance.mass).square();
    if (sign_ == 0 && allowance.gradient == 0) continue;

    const Vector spread = (tuning_.gradientSpread * spend * static_cast<double>(allowances_.size())).square();
    const Vector trust = spread / (spread + allowance.variance * unit.square() + kTiny);
    const Vector slope = trust * allowance.slope * unit + (1 - trust) * sign_ * spend / total;
    problem.gain += weight * slope;
    problem.limits.push_back({slope, gapOf(allowance, gradient.count, sharpness, progress), kPenalty});
  }
  const Vector noise = variance.sqrt();
  problem.curvature =
      ((spend / total).max(tuning_.gradientCurvature * size) + tuning_.leastCurvature / cols +
       tuning_.bandCurvature * sharpness * opposed + tuning_.noiseCurvature * noise) /
      (tuning_.stepSize.at(progress) * stepFactor_);
  {
    const Vector sharp = (spend / total).max(tuning_.gradientCurvature * size) + tuning_.leastCurvature / cols;
    const Vector damped = sharp + tuning_.noiseCurvature * noise;
    const Vector weight = (x_ > floor_ && x_ < start_.variables.upper).select(sharp.square() / damped.square() , 0) + kTiny;
    Vector residual = problem.gain / sharp;
    for (const SoftLimit& limit : problem.limits) residual -= limit.slope / sharp / static_cast<double>(problem.limits.size());
    std::vector<Vector> basis{Vector::Ones(unit.size()), (unit / start_.typical).log(), (start_.typical * costs_ + kTiny).log().max(-1e300), start_.typical.log()};
    Vector fit = 0 * unit;
    for (size_t k = 0; k < basis.size(); ++k) {
      for (size_t i = 0; i < k; ++i) basis[k] -= basis[i] * (weight * basis[i] * basis[k]).sum() / ((weight * basis[i].square()).sum() + 1e-6 * weight.sum());
      if (k > 0) fit += basis[k] * (weight * basis[k] * residual).sum() / ((weight * basis[k].square()).sum() + 0.01 * weight.sum() + basis[k].square().mean() * 3);
    }
    problem.gain += tuning_.pooling * fit.min(2).max(-2) * (damped - sharp);
  }
  problem.gain += tuning_.momentum * problem.curvature * lastMove_;
  problem.shortest = (x_ > floor_).select(1 / (1 + tuning_.trustRegion) - 1, -Vector::Ones(unit.size()));
  problem.longest = ((start_.ceiling(x_) - x_) / unit).max(0).min(tuning_.trustRegion);

  const StepAnswer answer = start_.model.bestStep(problem, task_.context, rulePrices_);
  rulePrices_ = answer.rulePrices;
  const Eigen::Index first = sign_ == 0 ? 1 : 0;
  for (Eigen::Index k = 0; k < answer.prices.size(); ++k) {
    double& price = allowances_[static_cast<size_t>(first + k)].price;
    price += kRenewal * (total * answer.prices[k] - price);
  }
  adapt((answer.x - x_) / unit, noise / problem.curvature);
  x_ = answer.x;

  // A floor falls if it takes more than an even share of the band, or of the objective.
  const Flags crowding = x_ <= floor_ && (size - kSignificant * noise > 1 / cols);
  floor_ = crowding.select(floor_ / 2, floor_);
  if (sign_ < 0) floor_ = floor_.min(tuning_.floor * (costs_ * x_).sum() / (cols * costs_ + kTiny));
  floor_ = floor_.max(kTiny);
}

void Iterate::adapt(const Vector& move, const Vector& noise) {
  const Vector agreement =
      move * lastMove_ / (move.square() + lastMove_.square() + (kSignificant * noise).square() + kTiny);
  stepFactor_ = (stepFactor_ * (tuning_.adaptation * agreement).exp())
                    .min(tuning_.mostAdaptation)
                    .max(kLeastStepFactor);
  lastMove_ = move;
}

}  // namespace plp::load_share
