#include "model/projection.h"

#include <algorithm>
#include <array>
#include <utility>

#include "model/box_point.h"
#include "model/newton_system.h"

namespace plp {
namespace {

using Outcome = Projected::Outcome;

// Newton steps aim for the first share of the size of a row's terms; an answer meets the second.
constexpr double kAim = 2e-12;
constexpr double kAccepted = 1e-11;
// A distance below this share of the move, or of a unit, may be rounding left by the move.
constexpr double kDust = 1e-13;
// Damping lets rows depend on each other, but slows the ascent between rows that are nearly
// parallel. Each stall moves on to the next value.
constexpr std::array kDampings{1e-7, 1e-11, 1e-16, 1e-21, 1e-26};
constexpr int kStallsAtLeastDamping = 8;
// A guessed price beyond this many units would cost the target too many digits.
constexpr double kLargestGuess = 1e5;

// Works in units, on rows whose largest entry is 1.
class DualAscent {
 public:
  DualAscent(Projection& problem, Context& context);
  Projected run();

 private:
  struct RowState {
    double scale;
    double residual;  // the dual's slope in this row's price
    double size;      // of the terms
    double step;      // of the price
  };

  double measure();
  void findDirection();
  void ascend();
  [[nodiscard]] double roomFor(size_t i) const;
  bool lowerDamping();
  bool settle();
  bool sweepDust();
  void snap(size_t j);
  bool provesInfeasible();
  Projected answer(Outcome outcome);

  Projection& problem_;
  std::vector<SparseRow>& rows_;
  std::vector<RowLimits>& limits_;  // widened if the ascent stalls
  std::vector<RowLimits> exactLimits_;
  Context& context_;
  size_t cols_;
  size_t entries_ = 0;
  std::vector<RowState> states_;
  std::vector<uint8_t> wanted_;
  std::vector<double> steps_;      // of the working rows' prices
  std::vector<double> direction_;  // of the unclamped point
  BoxPoint point_;
  NewtonSystem system_;
  size_t stalls_ = 0;
  double dust_ = 0;
  double dustShare_ = 1;  // how much dust a residual is forgiven
};

DualAscent::DualAscent(Projection& problem, Context& context)
    : problem_(problem),
      rows_(problem.rows),
      limits_(problem.limits),
      context_(context),
      cols_(problem.target.size()),
      states_(rows_.size()),
      wanted_(rows_.size()),
      steps_(rows_.size()),
      direction_(cols_),
      point_{direction_, direction_, direction_, direction_},
      system_(rows_, cols_) {
  for (Eigen::Index j = 0; j < problem.target.size(); ++j) {
    point_.lower[j] = problem.lower[j] / problem.unit[j];
    point_.upper[j] = problem.upper[j] / problem.unit[j];
    point_.unclamped[j] = problem.target[j] / problem.unit[j];
  }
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
  const size_t patience = 50 + 2 * rows_.size();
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

    const bool changed = system_.follow(wanted_, point_, context_);
    const bool stalled = !changed && error > lastError / 10 && error > 1;
    lastError = error > 1 ? error : HUGE_VAL;
    if (stalled || ++sinceStall > patience) {
      if (provesInfeasible()) return answer(Outcome::Infeasible);
      if (!lowerDamping()) return answer(settle() ? Outcome::Solved : Outcome::Undecided);
      sinceStall = 0;
      lastError = HUGE_VAL;
      continue;
    }
    findDirection();
    ascend();
  }
}

// Chooses the working rows, and returns the worst residual as a multiple of its tolerance.
double DualAscent::measure() {
  double worst = 0;
  for (size_t i = 0; i < rows_.size(); ++i) {
    const auto [least, most, penalty, price] = limits_[i];
    const auto [sum, size] = rows_[i].times(point_.z.data());
    double residual = sum - (price > 0 ? most : price < 0 ? least : std::clamp(sum, least, most));
    if (!std::isfinite(residual)) return NAN;
    const bool capped = price >= penalty && residual >= 0;
    if (capped) residual = 0;
    const double tolerance = kAim * size + dustShare_ * dust_;
    const double error = residual == 0 ? 0 : std::min(std::abs(residual) / tolerance, 1e300);
    states_[i].residual = residual;
    states_[i].size = size;
    wanted_[i] = !capped && (price != 0 || error > 1 || least == most);
    worst = std::max(worst, error);
  }
  context_.worked(2 * entries_ + cols_);
  return worst;
}

// How many of its steps a price can take before it reaches 0 or its penalty.
double DualAscent::roomFor(size_t i) const {
  const auto [least, most, penalty, price] = limits_[i];
  const double step = states_[i].step;
  if (step == 0 || least == most) return HUGE_VAL;
  const double side = price != 0 ? price : states_[i].residual;
  return ((side > 0) == (step > 0) ? penalty - std::abs(price) : std::abs(price)) / std::abs(step);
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
      states_[working[k]].step = steps_[k];
      if (roomFor(working[k]) > 0) continue;
      states_[working[k]].step = 0;
      system_.remove(k, context_);
    }
  }
}

// A projected search: a price that reaches the end of its range stays there, and the rest go on.
void DualAscent::ascend() {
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
      const bool ends = roomFor(i) <= length;
      price = !ends ? price + length * step : price * step < 0 ? 0 : limits_[i].penalty;
      dust_ = std::max(dust_, kDust * std::min(1.0, std::abs(length * step)));
    }
    context_.worked(8 * (cols_ + working.size()));
    if (!(length == room)) return;

    const int i = working[blocking];
    const double step = std::exchange(states_[i].step, 0);
    const double limit = (limits_[i].price > 0 || step < 0) ? limits_[i].most : limits_[i].least;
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
  const double damping = kDampings[std::min(stalls_, kDampings.size() - 1)];
  system_.setDamping(damping);
  if (damping >= NewtonSystem::kLeastGramDamping) return true;
  // Redundant rows disagree in their last digits, which little damping would magnify. A little
  // room on each side lets them agree.
  for (size_t i = 0; i < rows_.size(); ++i) {
    limits_[i].least = exactLimits_[i].least - kAim * states_[i].size;
    limits_[i].most = exactLimits_[i].most + kAim * states_[i].size;
  }
  return true;
}

// Clears z of dust so that it meets every hard row, or leaves it as it was.
bool DualAscent::settle() {
  for (size_t j = 0; j < cols_; ++j) snap(j);
  if (sweepDust()) return true;
  point_.clamp();
  if (sweepDust()) return true;
  point_.clamp();
  return false;
}

// Snaps the variables of broken rows, since a row of nothing but dust holds only at exactly 0.
bool DualAscent::sweepDust() {
  for (;;) {
    bool broken = false;
    bool moved = false;
    for (size_t i = 0; i < rows_.size(); ++i) {
      const RowLimits& limits = exactLimits_[i];
      if (std::isfinite(limits.penalty)) continue;
      const auto [sum, size] = rows_[i].times(point_.z.data());
      if (std::max(sum - limits.most, limits.least - sum) <= kAccepted * size) continue;
      broken = true;
      for (size_t entry = 0; entry < rows_[i].values.size(); ++entry) {
        const int j = rows_[i].column(entry);
        const double old = point_.z[j];
        if (rows_[i].values[entry] != 0) snap(j);
        moved |= std::abs(point_.z[j] - old) > 0;
      }
    }
    context_.worked(entries_);
    if (!moved) return !broken;
  }
}

void DualAscent::snap(size_t j) {
  double& z = point_.z[j];
  const double below = z - point_.lower[j];
  const double above = point_.upper[j] - z;
  if (std::min(below, above) > dust_ + kAim * z) return;
  z = below <= above ? point_.lower[j] : point_.upper[j];
}

// Farkas' test of the last step: no point of the box meets the rows, weighted by their steps.
bool DualAscent::provesInfeasible() {
  double largest = 0;
  for (const RowState& state : states_) largest = std::max(largest, std::abs(state.step));
  std::vector<double> sizes(cols_);
  std::fill(direction_.begin(), direction_.end(), 0.0);
  double gap = 0;
  double size = 0;
  for (size_t i = 0; i < rows_.size(); ++i) {
    double& weight = states_[i].step;
    const double limit = weight > 0 ? exactLimits_[i].most : exactLimits_[i].least;
    const bool counts = std::abs(weight) > 1e-13 * largest && std::isinf(limits_[i].penalty);
    if (!counts || std::isinf(limit)) weight = 0;
    if (weight == 0) continue;
    gap -= weight * limit;
    size += std::abs(weight * limit);
    for (size_t entry = 0; entry < rows_[i].values.size(); ++entry) {
      direction_[rows_[i].column(entry)] += weight * rows_[i].values[entry];
      sizes[rows_[i].column(entry)] += std::abs(weight * rows_[i].values[entry]);
    }
  }
  for (size_t j = 0; j < cols_; ++j) {
    if (std::abs(direction_[j]) <= kAim * sizes[j]) continue;
    const double bound = direction_[j] > 0 ? point_.lower[j] : point_.upper[j];
    gap += direction_[j] * bound;
    size += sizes[j] * bound;
  }
  return gap > kAccepted * size;
}

Projected DualAscent::answer(Outcome outcome) {
  Projected result{outcome, std::move(problem_.target), Vector(rows_.size())};
  for (Eigen::Index j = 0; j < result.x.size(); ++j) {
    const double z = point_.z[j];
    const double lower = problem_.lower[j];
    const double upper = problem_.upper[j];
    const double inside = std::clamp(z * problem_.unit[j], lower, upper);
    result.x[j] = z == point_.lower[j] ? lower : z == point_.upper[j] ? upper : inside;
  }
  for (Eigen::Index i = 0; i < result.prices.size(); ++i) {
    const double price = outcome == Outcome::Infeasible ? states_[i].step : limits_[i].price;
    result.prices[i] = price / states_[i].scale;
  }
  return result;
}

}  // namespace

Projected project(Projection problem, Context& context) {
  return DualAscent(problem, context).run();
}

}  // namespace plp
