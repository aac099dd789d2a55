#pragma once

#include <cstdint>
#include <vector>

#include "model/box_point.h"
#include "model/cholesky.h"
#include "problem/context.h"

namespace plp {

// The damped Hessian of a projection's dual, A Aᵀ + damping, where A is the working rows on the
// free variables. It is kept factored as both sets change.
class NewtonSystem {
 public:
  NewtonSystem(const std::vector<SparseRow>& rows, size_t cols);

  // The working rows, in the order of the system.
  [[nodiscard]] const std::vector<int>& working() const { return working_; }
  [[nodiscard]] double damping(size_t position) const { return damping_[position]; }

  // Little damping is lost in the rounding of A Aᵀ, so A itself is then factored, more slowly.
  [[nodiscard]] bool usesRotations() const { return share_ < 1e-12; }

  // As a share of each row's squared length.
  void setDamping(double share);
  // Works on the rows that are `wanted` and the variables free at `point`. Says if either changed.
  bool follow(const std::vector<uint8_t>& wanted, const BoxPoint& point, Context& context);
  void remove(size_t position, Context& context);
  void solve(double* v) const { factor_.solve(v); }

 private:
  bool updateFor(const std::vector<int>& flips, Context& context);
  void appendRows(Context& context);
  void factorByRotations(Context& context);
  double* column(size_t j);
  void spread(size_t position, size_t lane, double weight);

  const std::vector<SparseRow>& rows_;
  std::vector<int> working_;  // the factor covers the first of them
  std::vector<uint8_t> isWorking_;
  std::vector<uint8_t> isFree_;
  std::vector<double> damping_;
  double share_ = 0;
  Cholesky factor_;
  std::vector<double> column_;
  std::vector<PanelEntry> panel_;  // one entry a variable, all 0 between uses
  std::vector<PanelEntry> products_;
};

}  // namespace plp
