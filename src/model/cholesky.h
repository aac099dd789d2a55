#pragma once

#include <vector>

#include "model/sparse_row.h"

namespace plp {

// The upper triangle R of a positive definite matrix RᵀR that changes a little at a time.
// Methods use the arrays they are given as scratch space.
class Cholesky {
 public:
  [[nodiscard]] size_t size() const { return size_; }

  void clear() { size_ = 0; }
  void reserve(size_t size);

  // Adds up to kPanelWidth last rows and columns. Lane k of `entries` is the k-th new column, and
  // `damping` is added to its diagonal entry.
  void append(PanelEntry* entries, const double* damping, size_t count);
  void setDiagonal(const double* diagonal, size_t size);
  void remove(size_t index);

  // Adds v vᵀ, where v is 0 before `first`.
  void update(double* v, size_t first = 0);
  // Subtracts v vᵀ. Fails, and spoils the factor, if rounding takes a pivot below its damping.
  [[nodiscard]] bool downdate(double* v, const double* damping);

  void solve(double* v) const;

 private:
  [[nodiscard]] double* row(size_t index) { return entries_.data() + index * stride_; }
  [[nodiscard]] const double* row(size_t index) const { return entries_.data() + index * stride_; }

  std::vector<double> entries_;
  size_t stride_ = 0;
  size_t size_ = 0;
};

}  // namespace plp
