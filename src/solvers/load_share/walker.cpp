#include "solvers/load_share/walker.h"

#include <algorithm>

namespace plp::load_share {
namespace {

// The step's damping: a share of the average spend, a multiple of the noise, and a multiple of the
// pull that is due. The first two keep a variable with a tiny spend from leaping on noise alone;
// the last keeps the steps stable where there is next to no noise.
constexpr double kSpendFloor = 0.015;
constexpr double kDoubt = 6.5;
constexpr double kCalm = 2.7;
// A variable that keeps being pushed one way speeds up, and one that is turned back slows down.
constexpr double kPaceRate = 0.5;
constexpr double kFastestPace = 2;
constexpr double kSlowestPace = 0.1;
constexpr double kPaceDoubt = 2.7;  // in sigmas: smaller pushes leave the pace alone
constexpr double kMomentum = 0.2;
// In log x. Longer steps carry rows across the whole band.
constexpr double kLongestStep = 0.5;
// A pull this many sigmas from its due is real.
constexpr double kHeardDoubt = 2;
// Of a variable's spend at the start, or of an even share if that is less.
constexpr double kLeastShare = 0.008;
// Keeps divisions finite when every cost or spend is 0.
constexpr double kTiny = 1e-200;

// In packing, a column in a far larger unit takes the whole band and leaves the others unheard. It
// shows as a pull per spend clearly far above the median, and is cut by up to this factor a round.
constexpr double kCrowding = 4;
constexpr double kDeepestCut = 16;

Vector reliefFrom(const Reading& reading, const Vector& spend) {
  const Vector doubt = kHeardDoubt * reading.noise;
  const double usual = quantileOf((reading.pull.max(0) + doubt) / (spend + kTiny), 0.5);
  const Vector crowding = (reading.pull - doubt) / (kCrowding * usual * spend + kTiny);
  return (crowding > 1).select(1 / crowding.min(kDeepestCut), INFINITY);
}

}  // namespace

Walker::Walker(const Start& start)
    : start_(start),
      gain_(start.packing ? 1 : -1),
      costs_(start.variables.objective / std::max(start.variables.objective.maxCoeff(), kTiny)),
      x_(start.x.min(kLargestValue)),
      velocity_(Vector::Zero(x_.size())),
      pace_(Vector::Ones(x_.size())),
      free_(!start.loose && start.variables.lower < start.variables.upper),
      floor_(kLeastShare * spend().min(1 / static_cast<double>(x_.size()))) {}

Vector Walker::spend() const {
  const double total = freeSpend() > 0 ? freeSpend() : (costs_ * x_).sum();
  return (costs_ * x_ / std::max(total, kTiny)).min(1e6);
}

void Walker::turn(const Reading& reading, double rate, bool early) {
  const Vector shares = spend();
  const double pull = std::max(free_.select(reading.pull, 0).sum(), reading.faintest);
  mass_ = mass_ == 0 ? pull : (mass_ + pull) / 2;
  const Vector stiffness = kCalm * mass_ * (shares + kSpendFloor / static_cast<double>(x_.size())) +
                           kDoubt * reading.noise;

  // The pull per spend at which the pushes, together, leave the objective as it is.
  const Vector weight = free_.select(shares / stiffness, 0);
  const double balanced = (weight * reading.pull).sum() / ((weight * shares).sum() + kTiny);
  const Vector due = (balanced > 0 ? std::min(balanced, 1e3 * pull) : pull) * shares;
  const Vector push = gain_ * (due - reading.pull) / stiffness;
  const Vector agreement =
      push * velocity_ /
      (push.square() + velocity_.square() + (kPaceDoubt * reading.noise / stiffness).square());
  pace_ = (pace_ * (kPaceRate * agreement).exp()).min(kFastestPace).max(kSlowestPace);
  velocity_ = kMomentum * velocity_ + (1 - kMomentum) * push;

  Vector factor =
      (costs_ > 0).select((rate * pace_ * velocity_).min(kLongestStep).max(-kLongestStep).exp(), 1);
  if (early && start_.packing) factor = factor.min(reliefFrom(reading, shares));
  const Vector doubt = kHeardDoubt * reading.noise;
  // A packing variable that still loads the band has no floor, however little it is worth.
  if (start_.packing)
    floor_ = (reading.pull - doubt > due).select(floor_.min(shares * factor), floor_);
  x_ = (x_ * factor).max(floor_ * freeSpend() / costs_.max(kTiny));

  // Keeps the band's loads where they were. Where the pull is faint, the spend stands in for it.
  const Vector load =
      free_.select(due.max(reading.pull - doubt).min(reading.pull + doubt).max(0), 0);
  if ((load * factor).sum() > 0) x_ *= load.sum() / (load * factor).sum();
}

void Walker::rescale(double logStep) {
  const Vector& lower = start_.variables.lower;
  x_ = (x_ * std::exp(gain_ * logStep)).min(kLargestValue);
  const Vector ceiling = start_.ceiling(x_);
  x_ = x_.max(lower).min(ceiling).min(kLargestValue);
  const Flags held = (x_ >= ceiling && velocity_ >= 0) || (x_ <= lower && velocity_ <= 0);
  free_ = !start_.runaways(x_) && !held && lower < ceiling;
}

Vector Walker::withoutDust(const Vector& x) const { return (spend() < 3 * floor_).select(0, x); }

}  // namespace plp::load_share
