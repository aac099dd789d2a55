#include "model/dual_ascent.h"

#include <algorithm>
#include <array>
#include <utility>

namespace plp {
namespace {

using Outcome = Projected::Outcome;

// A distance below this share of the move, or of a unit, may be rounding left by the move.
constexpr double kDust = 1e-13;
// Damping lets rows depend on each other, but slows the ascent between rows that are nearly
// parallel. Each stall moves on to the next value.
constexpr std::array kDampings{1e-7, 1e-11, 1e-16, 1e-21, 1e-26};
constexpr int kStallsAtLeastDamping = 8;

}  // namespace

DualAscent::DualAscent(Projection& problem, Context& context)
    : problem_(problem),
      rows_(problem.rows),
      limits_(problem.limits),
      context_(context),
      cols_(problem.target.size()),
      states_(rows_.size()),
      wanted_(rows_.size()),
      breaches_(rows_.size()),
      steps_(rows_.size()),
      direction_(cols_),
      point_(problem),
      system_(rows_, cols_) {
  for (size_t i = 0; i < rows_.size(); ++i) {
    const double scale = states_[i].scale = rows_[i].normalise(problem.unit.data());
    auto& [least, most, penalty, price] = limits_[i];
    least /= scale;
    most /= scale;
    penalty *= scale;
    price *= scale;
    if (!(std::abs(price) < kLargestGuess) || std::isinf(price > 0 ? most : least)) price = 0;
    if (price != 0) rows_[i].addTo(point_.unclamped.data(), -price);
    entries_ += rows_[i].values.size();
  }
  exactLimits_ = limits_;
  point_.clamp();
  system_.setDamping(kDampings[0]);
}

Projected DualAscent::run() {
  if (rows_.size() > kMostAdmitted) guessActiveSet();
  const size_t patience = 50 + 2 * rows_.size();
  size_t effort = 0;
  size_t sinceStall = 0;
  double lastError = HUGE_VAL;
  bool wasClose = false;
  for (;;) {
    const double error = measure();
    if (std::isnan(error)) return answer(Outcome::Undecided);
    wasClose |= error <= 1;
    if (wasClose && settle()) return answer(Outcome::Solved);
    // Some row needs values as small as dust.
    if (error <= 1) dustShare_ *= 1e-8;

    admitRows(kMostAdmitted);
    const bool changed = system_.follow(wanted_, point_, context_);
    const bool stalled = !changed && error > lastError / 10 && error > 1;
    lastError = error > 1 ? error : HUGE_VAL;
    // A step that factors by rotations counts for its cost.
    effort += 1 + (system_.usesRotations() ? system_.working().size() / 32 : 0);
    const bool exhausted = effort > 5 * patience;
    if (stalled || exhausted || ++sinceStall > patience) {
      if (provesInfeasible()) return answer(Outcome::Infeasible);
      if (exhausted || !lowerDamping()) {
        return answer(settle() ? Outcome::Solved : Outcome::Undecided);
      }
      sinceStall = 0;
      lastError = HUGE_VAL;
      continue;
    }
    findDirection();
    ascend();
  }
}

// Marks the priced rows as wanted, and returns the worst residual as a multiple of its tolerance.
double DualAscent::measure() {
  double worst = 0;
  for (size_t i = 0; i < rows_.size(); ++i) {
    const auto [least, most, penalty, price] = limits_[i];
    const auto [sum, size] = rows_[i].times(point_.z.data());
    const double limit = price > 0 ? most : price < 0 ? least : std::clamp(sum, least, most);
    double residual = sum - limit;
    if (!std::isfinite(residual)) return NAN;
    const bool capped = price >= penalty && residual >= 0;
    if (capped) residual = 0;
    const double tolerance = kAim * size + dustShare_ * dust_;
    const double error = residual == 0 ? 0 : std::min(std::abs(residual) / tolerance, 1e300);
    states_[i].limit = limit;
    states_[i].residual = residual;
    states_[i].size = size;
    wanted_[i] = !capped && (price != 0 || least == most);
    breaches_[i] = !wanted_[i] && error > 1 ? std::abs(residual) : 0;
    worst = std::max(worst, error);
  }
  context_.worked(2 * entries_ + cols_);
  return worst;
}

// Zeroes the largest value and returns its index, or -1 if none is above 0.
[[gnu::noinline]] int DualAscent::takeLargest(std::vector<double>& values) {
  double* data = values.data();
  double largest = 0;
  int index = -1;
  for (int k = 0, count = static_cast<int>(values.size()); k < count; ++k) {
    if (!(data[k] > largest)) continue;
    largest = data[k];
    index = k;
  }
  if (index >= 0) data[index] = 0;
  return index;
}

void DualAscent::admitRows(size_t most) {
  for (size_t count = 0; count < most; ++count) {
    const int i = takeLargest(breaches_);
    if (i < 0) return;
    wanted_[i] = 1;
  }
}

// How many of its steps a price can take before it reaches the end of its range.
double DualAscent::roomFor(size_t i) const {
  const RowState& state = states_[i];
  return state.step == 0 ? HUGE_VAL : std::max(0.0, (state.end - limits_[i].price) / state.step);
}

void DualAscent::setStep(size_t i, double step) {
  const auto [least, most, penalty, price] = limits_[i];
  const double side = price != 0 ? price : states_[i].residual;
  const bool outwards = (side > 0) == (step > 0) || least == most;
  states_[i].step = step;
  states_[i].end = outwards ? std::copysign(penalty, step) : 0;
}

// The Newton step, without the rows whose prices it would push straight out of their range.
void DualAscent::findDirection() {
  const std::vector<int>& working = system_.working();
  for (RowState& state : states_) state.step = 0;
  for (size_t count = SIZE_MAX; working.size() < count;) {
    count = working.size();
    for (size_t k = 0; k < count; ++k) steps_[k] = states_[working[k]].residual;
    system_.solve(steps_.data());
    context_.worked(count * count);
    for (size_t k = count; k-- > 0;) {
      setStep(working[k], steps_[k]);
      if (roomFor(working[k]) > 0) continue;
      states_[working[k]].step = 0;
      system_.remove(k, context_);
    }
  }
}

// Turns the prices' steps into the direction of the unclamped point.
DualAscent::Heading DualAscent::aim() {
  const std::vector<int>& working = system_.working();
  std::fill(direction_.begin(), direction_.end(), 0.0);
  double slope = 0;
  double damping = 0;
  for (size_t k = 0; k < working.size(); ++k) {
    const RowState& state = states_[working[k]];
    rows_[working[k]].addTo(direction_.data(), -state.step);
    slope += state.step * state.residual;
    damping += state.step * state.step * system_.damping(k);
  }
  return {slope, damping};
}

// A projected search: a price that reaches the end of its range stays there, and the rest go on.
void DualAscent::ascend() {
  const std::vector<int>& working = system_.working();
  auto [slope, damping] = aim();
  for (double travelled = 0; slope > 0;) {
    double room = HUGE_VAL;
    size_t blocking = 0;
    for (size_t k = 0; k < working.size(); ++k) {
      const double own = roomFor(working[k]);
      if (!(own < room)) continue;
      room = own;
      blocking = k;
    }
    const double length = point_.search(direction_.data(), slope, damping, room);
    travelled += length;
    for (const int i : working) {
      const double step = states_[i].step;
      double& price = limits_[i].price;
      price = roomFor(i) <= length ? states_[i].end : price + length * step;
      dust_ = std::max(dust_, kDust * std::min(1.0, std::abs(length * step)));
    }
    context_.worked(8 * (cols_ + working.size()));
    // Each further piece stops one more price, so the search ends.
    if (!(length == room) || std::isinf(room)) return;

    const int i = working[blocking];
    const double step = std::exchange(states_[i].step, 0);
    const double limit = states_[i].limit;
    const double damped = step * system_.damping(blocking);
    const double before = slope;
    slope -= step * (rows_[i].times(point_.z.data()).value - limit - travelled * damped);
    // What is left after heavy cancellation is rounding.
    if (!(slope > 1e-6 * before && step * damped < 0.999 * damping)) return;
    damping -= step * damped;
    rows_[i].addTo(direction_.data(), step);
  }
}

bool DualAscent::lowerDamping() {
  if (++stalls_ >= kDampings.size() + kStallsAtLeastDamping) return false;
  system_.setDamping(kDampings[std::min(stalls_, kDampings.size() - 1)]);
  if (!system_.usesRotations()) return true;
  // Redundant rows disagree in their last digits, which little damping would magnify. A little
  // room on each side lets them agree.
  for (size_t i = 0; i < rows_.size(); ++i) {
    limits_[i].least = exactLimits_[i].least - kAim * states_[i].size;
    limits_[i].most = exactLimits_[i].most + kAim * states_[i].size;
  }
  return true;
}

Projected DualAscent::answer(Outcome outcome) {
  Projected result{outcome, point_.unscaled(problem_), Vector(rows_.size())};
  for (Eigen::Index i = 0; i < result.prices.size(); ++i) {
    const double price = outcome == Outcome::Infeasible ? states_[i].step : limits_[i].price;
    result.prices[i] = price / states_[i].scale;
  }
  return result;
}

Projected project(Projection problem, Context& context) {
  return DualAscent(problem, context).run();
}

}  // namespace plp
