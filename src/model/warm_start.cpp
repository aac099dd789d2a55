// With many rows, line searches are cut short by one bound after another. The primal-dual active
// set method takes full steps and usually finds the answer in a tenth as many. It may also cycle,
// so it only supplies the prices that the ascent starts from.
#include <algorithm>

#include "model/dual_ascent.h"
#include "model/pairs.h"

namespace plp {
namespace {

constexpr int kMostGuesses = 80;
// A step that owes this share of its slope to the damping comes from a singular system.
constexpr double kSingular = 0.1;
// One that is this many times the largest price comes from a nearly singular one.
constexpr double kMostGrowth = 3;
// New rows and bounds each take a third of the spare freedom, so that the system stays regular.
constexpr size_t kSpareDivisor = 3;

// While guessing, a variable is either held at one value or has no bounds at all.
void hold(BoxPoint& point, size_t j, double value) { point.lower[j] = point.upper[j] = value; }

void release(BoxPoint& point, size_t j) {
  point.lower[j] = -HUGE_VAL;
  point.upper[j] = HUGE_VAL;
}

}  // namespace

void DualAscent::guessActiveSet() {
  BoxPoint box = point_;
  for (size_t j = 0; j < cols_; ++j) {
    const double start = problem_.start.data()[j] / problem_.unit.data()[j];
    hold(point_, j, start);
    if (box.lower[j] < start && start < box.upper[j]) release(point_, j);
  }
  for (int guess = 0; guess < kMostGuesses; ++guess) {
    point_.clamp();
    measure();
    size_t free = 0;
    size_t priced = 0;
    for (size_t j = 0; j < cols_; ++j) free += point_.isFree[j];
    for (const uint8_t wanted : wanted_) priced += wanted;
    if (priced >= free) break;
    const size_t spare = std::min(kMostAdmitted, (free - priced + 2) / kSpareDivisor);
    // Rows that the first, unpriced point breaks say little about the answer.
    if (guess > 0) admitRows(spare);
    if (!system_.follow(wanted_, point_, context_) && guess > 0) break;
    findDirection();
    if (!stepAndRegroup(box, spare)) break;
  }
  box.unclamped.swap(point_.unclamped);
  point_ = box;
  point_.clamp();
}

// The ratio test: a step just long enough to release a variable or to end a price's range.
double DualAscent::firstBreakpoint() const {
  double length = 1;
  for (const int i : system_.working()) length = std::min(length, roomFor(i));
  for (size_t j = 0; j < cols_; ++j) {
    const double reach = (point_.z[j] - point_.unclamped[j]) / direction_[j];
    if (reach > 0) length = std::min(length, reach);
  }
  return length * (1 + 1e-6);
}

// Holds the `spare` variables that end farthest outside the box, and releases those pulled inside.
bool DualAscent::stepAndRegroup(const BoxPoint& box, size_t spare) {
  std::vector<double>& unclamped = point_.unclamped;
  const auto [slope, damping] = aim();
  double largestStep = 0;
  double largestPrice = 0;
  for (const int i : system_.working()) {
    largestStep = std::max(largestStep, std::abs(states_[i].step));
    largestPrice = std::max(largestPrice, std::abs(limits_[i].price));
  }
  const bool leaps = largestPrice > 0 && largestStep > kMostGrowth * largestPrice;
  const bool singular = leaps || damping > kSingular * slope;
  const double length = singular ? firstBreakpoint() : 1;
  if (!(length * largestStep < kLargestGuess)) return false;
  addMultiple(unclamped.data(), direction_.data(), length, cols_);
  if (singular) spare = 0;
  std::vector<double> overshoots(cols_);
  for (size_t j = 0; j < cols_; ++j) {
    const double inside = std::clamp(unclamped[j], box.lower[j], box.upper[j]);
    if (point_.isFree[j]) {
      overshoots[j] = std::abs(unclamped[j] - inside);
    } else if (inside != point_.lower[j]) {
      release(point_, j);
    }
  }
  for (int j = 0; spare > 0 && (j = takeLargest(overshoots)) >= 0; --spare) {
    hold(point_, j, std::clamp(unclamped[j], box.lower[j], box.upper[j]));
  }
  for (const int i : system_.working()) {
    const double full = limits_[i].price + length * states_[i].step;
    limits_[i].price = roomFor(i) <= length ? states_[i].end : full;
    if (limits_[i].price != full) rows_[i].addTo(unclamped.data(), full - limits_[i].price);
  }
  return true;
}

}  // namespace plp
