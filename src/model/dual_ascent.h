#pragma once

#include <cstdint>
#include <vector>

#include "model/box_point.h"
#include "model/newton_system.h"
#include "model/projection.h"

namespace plp {

// One run of `project`. It works in the problem's units, on rows whose largest entry is 1.
class DualAscent {
 public:
  DualAscent(Projection& problem, Context& context);
  Projected run();

 private:
  // Newton steps aim for the first share of the size of a row's terms; an answer meets the second.
  static constexpr double kAim = 2e-12;
  static constexpr double kAccepted = 1e-11;
  // A guessed price beyond this would cost the target too many digits.
  static constexpr double kLargestGuess = 1e5;
  // More new rows or bounds than this in one step mostly have to leave again.
  static constexpr size_t kMostAdmitted = 16;

  struct RowState {
    double scale;
    double limit;     // the one that binds or is broken
    double residual;  // the dual's slope in this row's price
    double size;      // of the terms
    double step;      // of the price
    double end;       // of the price's range, in the direction of the step
  };

  // Along the current steps: the dual's slope, and the curvature that damping adds.
  struct Heading {
    double slope;
    double damping;
  };

  // dual_ascent.cpp
  double measure();
  void admitRows(size_t most);
  void findDirection();
  void setStep(size_t i, double step);
  [[nodiscard]] double roomFor(size_t i) const;
  Heading aim();
  void ascend();
  bool lowerDamping();
  Projected answer(Projected::Outcome outcome);
  static int takeLargest(std::vector<double>& values);

  // warm_start.cpp
  void guessActiveSet();
  [[nodiscard]] double firstBreakpoint() const;
  bool stepAndRegroup(const BoxPoint& box, size_t spare);

  // verdict.cpp
  bool settle();
  bool sweepDust();
  bool snap(size_t j);
  bool provesInfeasible();

  Projection& problem_;
  std::vector<SparseRow>& rows_;
  std::vector<RowLimits>& limits_;  // widened if the ascent stalls
  std::vector<RowLimits> exactLimits_;
  Context& context_;
  size_t cols_;
  size_t entries_ = 0;
  std::vector<RowState> states_;
  std::vector<uint8_t> wanted_;
  std::vector<double> breaches_;   // of the rows that have no price yet
  std::vector<double> steps_;      // of the working rows' prices
  std::vector<double> direction_;  // of the unclamped point
  BoxPoint point_;
  NewtonSystem system_;
  size_t stalls_ = 0;
  double dust_ = 0;       // a distance that may be only rounding left by the move
  double dustShare_ = 1;  // how much of that a residual is forgiven
};

}  // namespace plp
