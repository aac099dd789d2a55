// Decides which rungs of a ladder to count next. A mistake here costs quality, and nothing else.
#pragma once

#include "solvers/method.h"

namespace plp {

// A Kalman filter on the room that each rung has in each allowance, in sigmas of one reading. All
// allowances are read at the same rungs, so they share one covariance.
class LadderGuide {
 public:
  LadderGuide(const Task& task, const Proposal& proposal, double z);

  // The boldest rung that is likely to pass if the `left` readings all count for it; and, without
  // groups, a bolder one that may. For each rung and allowance, `leads` says how far its evidence
  // is ahead, in sigmas of what those readings add.
  [[nodiscard]] std::vector<size_t> next(const Points& leads, int64_t left) const;

  // At a tie, thousands may miss out from one rung to the next. A reading past such a wall would
  // spoil the evidence of all that it counts for, so the first look at a bolder rung counts for
  // none.
  [[nodiscard]] bool isProbe(size_t rung) const { return rung > cleared_; }

  // Takes in a reading's room in each allowance. It was one of `rungs` that were read together.
  void observe(size_t rung, const Vector& rooms, size_t rungs);

 private:
  bool byGroup_;
  double readings_;
  size_t wall_;        // the safest rung that is ruled out
  size_t cleared_;     // the boldest that has been read and is not
  Points rooms_;       // for each rung, by allowance
  Points covariance_;  // between rungs
};

}  // namespace plp
