#include "problem/non_private_evaluator.h"

#include <utility>

namespace plp {
namespace {

// Sums that agree to this many digits are a tie: 0.1 + 0.2 meets a bound of 0.3.
constexpr double kTie = 1e-12;

}  // namespace

NonPrivateEvaluator::NonPrivateEvaluator(const Shape& shape, const Variables& variables, Vector x,
                                         double tolerance)
    : x_(std::move(x)),
      total_(shape.total),
      tolerance_(tolerance),
      missesOut_(shape.byPerson() ? static_cast<size_t>(shape.people()) : 0),
      packing_(shape, Side::Packing),
      covering_(shape, Side::Covering) {
  checkVariables(shape, variables);
  checkNonNegative(x_, "x", variables);
  checkTolerance(tolerance);
  if (shape.goal != Goal::None) objective_ = total_ ? 0 : variables.value(x_);
}

template <typename Number>
std::vector<double> NonPrivateEvaluator::addRows(Side side, const RowChunk<Number>& chunk) {
  RowChecker& checker = side == Side::Packing ? packing_ : covering_;
  checker.begin(chunk);
  const double edge = edgeOf(side, tolerance_);
  std::vector<double> loads;
  for (size_t row = 0; row < chunk.rows(); ++row) {
    double sum = 0;
    for (const Entry& entry : checker.entries(chunk, row)) sum += entry.value * x_[entry.column];
    const double bound = chunk.bounds[row];
    // With b = 0 a sum of 0 is exactly at the limit, and any other is infinitely far above it.
    const double load = sum == bound ? 1 : sum / std::abs(bound);
    const bool violated =
        side == Side::Packing ? load > edge * (1 + kTie) : load < edge * (1 - kTie);
    loads.push_back(load);
    if (total_) *objective_ += sum;
    if (violated && (missesOut_.empty() || std::exchange(missesOut_[chunk.people[row]], 1) == 0)) {
      ++violated_;
    }
  }
  return loads;
}

template std::vector<double> NonPrivateEvaluator::addRows(Side, const RowChunk<float>&);
template std::vector<double> NonPrivateEvaluator::addRows(Side, const RowChunk<double>&);

}  // namespace plp
