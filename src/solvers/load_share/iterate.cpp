#include "solvers/load_share/iterate.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/load_share/trend.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// Keeps divisions finite when every cost or spend is 0.
constexpr double kTiny = 1e-200;
// The prices add up to between these multiples of the objective that is free to move, and a step
// may pass an allowance at this multiple of their sum.
constexpr double kLeastPrice = 0.1;
constexpr double kMostPrice = 30;
constexpr double kPenalty = 3;
constexpr double kPriceRate = 0.45;
// A step changes the depth by at most this, over the sharpness: across the band and no further.
constexpr double kLongestShift = 4;
// A slope or a move this many sigmas from 0 is real.
constexpr double kSignificant = 2.5;
// As shares of an even spend, these are added to each curvature: in a round, and in a correction.
constexpr double kLeastCurvature = 0.008;
constexpr double kCorrectionCurvature = 0.3;
constexpr double kOverrun = 1.3;
constexpr double kLeastStepFactor = 0.1;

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
  // While far too many miss out, what looks like a runaway may be the cause.
  const bool overrun = everyone().count > kOverrun * tolerated_;
  double free = (x_ < start_.variables.upper &&
                 !(start_.runaways(x_) && Flags::Constant(x_.size(), !overrun)))
                    .select(spend, 0)
                    .sum();
  if (sign_ < 0 || free == 0) free = spend.sum();
  return (spend / std::max(free, kTiny)).min(1e6);
}

Vector Iterate::emphasis() const {
  const double least = tuning_.floor;
  const Vector emphasis =
      ((spend().min(1) * task_.shape.cols + least) / (1 + least)).pow(-tuning_.emphasis);
  return (x_ >= start_.variables.upper).select(tuning_.boundEmphasis * emphasis, emphasis);
}

double Iterate::steepness(double sharpness) const {
  double prices = 0;
  double shallowness = 0;
  for (const Allowance& allowance : allowances_) {
    prices += allowance.price + kTiny;
    shallowness += (allowance.price + kTiny) / (sharpness * allowance.mass / 4);
  }
  return prices / shallowness;
}

// A group's working count is its aim, raised as everyone's is.
double Iterate::wantedBy(const Allowance& allowance, const Stage& stage) const {
  if (allowance.gradient == 0) return stage.workingCount;
  const bool spends = spendsAllowance(task_.shape, task_.options);
  return 1 + allowance.aim * (spends ? stage.workingCount / (everyone().aim + 1) : 1);
}

// A group's slope is drawn towards everyone's, as far as its noise could hide a difference.
Iterate::Lagrangian Iterate::lagrangianOf(const std::vector<Gradient>& gradients,
                                          const Vector& spend) const {
  const Vector zeros = Vector::Zero(x_.size());
  const Vector shared = (gradients[0].packing - gradients[0].covering) / everyone().mass;
  const Vector spread = (tuning_.groupSpread * (spend + 1.0 / task_.shape.cols)).square();
  Lagrangian sum{zeros, zeros, zeros, (gradients[0].noise / everyone().mass / 10).square()};
  for (const Allowance& allowance : allowances_) {
    const auto& [packing, covering, noise, count, countNoise] = gradients[allowance.gradient];
    const double weight = allowance.price / prices_;
    const Vector variance = (noise / allowance.mass).square();
    const Vector trust =
        allowance.gradient == 0 ? Vector(zeros + 1) : Vector(spread / (spread + variance));
    sum.slope += weight * (shared + trust * ((packing - covering) / allowance.mass - shared));
    sum.size += weight / allowance.mass * trust * (packing + covering).abs();
    sum.opposed += weight / allowance.mass * trust * packing.min(covering).max(0);
    sum.noise += (weight * trust).square() * variance;
  }
  sum.noise = sum.noise.sqrt();
  return sum;
}

// The limit takes the count part of the way to the working count. With a target, x heads for that
// instead, but stays where the band has people to read.
//
// Its slope is the running one, drawn towards the spend, which is what it equals at an optimum. A
// limit that shared this round's noise with the objective would count on gains that are not there.
SoftLimit Iterate::limitOf(const Allowance& allowance, const Vector& spend,
                           const Stage& stage) const {
  const double longest = std::min(kLongestShift / stage.sharpness, tuning_.trustRegion);
  const auto gapTo = [&](double wanted) {
    const double steepness = std::max(stage.sharpness * allowance.mass / 4,
                                      tuning_.leastSteepness * std::max(wanted, allowance.count));
    return std::clamp(stage.countRate * (wanted - allowance.count) / steepness, -longest, longest);
  };
  double gap = gapTo(wantedBy(allowance, stage));
  const double objective = task_.options.target ? start_.variables.value(x_) : 0;
  if (allowance.gradient == 0 && objective > 0) {
    const double toTarget = sign_ * (std::log(*task_.options.target) - std::log(objective));
    gap = std::min(std::max(gap, std::min(toTarget, longest)), gapTo(0.8 * task_.people()));
  }

  const Vector unit = this->unit();
  const Vector spread =
      (allowance.gradient == 0 ? spend
                               : Vector(tuning_.groupSpread * (spend + 1.0 / task_.shape.cols)))
          .square();
  const Vector trust = spread / (spread + allowance.variance * unit.square() + kTiny);
  const Vector expected =
      sign_ == 0 ? Vector(everyone().slope * unit) : Vector(sign_ / prices_ * spend);
  return {expected + trust * (allowance.slope * unit - expected), gap, kPenalty};
}

StepProblem Iterate::programOf(const Lagrangian& lagrangian, const Vector& spend,
                               const Stage& stage) const {
  const Vector unit = this->unit();
  const Vector residual = sign_ / prices_ * spend - lagrangian.slope;
  const Vector curvature = (spend / prices_).max(tuning_.slopeCurvature * lagrangian.size) +
                           kLeastCurvature / task_.shape.cols +
                           tuning_.bandCurvature * stage.sharpness * lagrangian.opposed;
  const Vector damping = tuning_.noiseCurvature * lagrangian.noise;
  const Vector heard = (curvature / (curvature + damping)).square();
  const Vector trend =
      trendOf(residual / curvature, (x_ > floor_ && x_ < start_.variables.upper).select(heard, 0),
              {(unit / start_.typical).log(), (costs_ * start_.typical + kTiny).log(),
               start_.typical.log()});

  // Between two blocks the band may be empty and the gradient all noise. With no limit to hold it,
  // a step could then jump the band.
  const double reach = sign_ == 0 && task_.shape.kind == Kind::Mixed
                           ? std::min(tuning_.trustRegion, kLongestShift / stage.sharpness)
                           : tuning_.trustRegion;
  StepProblem program{x_,
                      unit,
                      {},
                      (curvature + damping) / (stage.stepSize * stepFactor_),
                      (x_ > floor_).select(1 / (1 + reach) - 1, -Vector::Ones(x_.size())),
                      ((start_.ceiling(x_) - x_) / unit).max(0).min(reach)};
  program.gain =
      residual + damping * trend.min(2).max(-2) + tuning_.momentum * program.curvature * lastMove_;
  // The limits will charge their prices again, so those are credited first.
  for (const Allowance& allowance : allowances_) {
    if (!allowance.limits) continue;
    program.limits.push_back(limitOf(allowance, spend, stage));
    program.gain += allowance.price / prices_ * program.limits.back().slope;
  }
  return program;
}

void Iterate::step(const std::vector<Gradient>& gradients, const Stage& stage) {
  const Vector unit = this->unit();
  const Vector spend = this->spend();
  for (Allowance& allowance : allowances_) {
    allowance.update(gradients[allowance.gradient], x_, unit, wantedBy(allowance, stage), tuning_);
  }
  tolerated_ = spendsAllowance(task_.shape, task_.options)
                   ? stage.workingCount + gradients[0].countNoise
                   : task_.people() / 6;
  const Lagrangian lagrangian = lagrangianOf(gradients, spend);
  const StepProblem program = programOf(lagrangian, spend, stage);
  const StepAnswer answer = start_.model.bestStep(program, task_.context, rulePrices_);
  const Vector move = (answer.x - x_) / unit;
  x_ = answer.x;
  rulePrices_ = answer.rulePrices;

  double prices = 0;
  int limit = 0;
  for (Allowance& allowance : allowances_) {
    if (allowance.limits) {
      const double shift = (program.limits[static_cast<size_t>(limit)].slope * move).sum();
      allowance.count += shift * stage.sharpness * allowance.mass / 4;
      allowance.price += kPriceRate * (prices_ * answer.prices[limit++] - allowance.price);
    }
    prices += allowance.price;
  }
  prices_ = std::clamp(prices, kLeastPrice, kMostPrice);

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
  const Vector spend = this->spend();
  const Vector ones = Vector::Ones(x.size());
  StepProblem program{x,
                      unit(),
                      0 * ones,
                      spend / prices_ + kCorrectionCurvature / task_.shape.cols,
                      (1 / (1 + tuning_.trustRegion) - 1) * ones,
                      tuning_.trustRegion * ones};
  for (Allowance& allowance : allowances_) {
    if (!allowance.limits) continue;
    allowance.count = allowance.gradient == 0
                          ? counts.sum()
                          : counts[static_cast<Eigen::Index>(allowance.gradient) - 1];
    const double rate = 1 / (1 + std::pow(noise / (allowance.aim + 1), 2));
    program.limits.push_back(limitOf(allowance, spend, {sharpness, everyone().aim + 1, rate, 0}));
    // A group with a price has room that the objective can use.
    program.gain += allowance.price / prices_ * program.limits.back().slope;
  }
  return start_.model.bestStep(program, task_.context, rulePrices_).x;
}

}  // namespace plp::load_share
