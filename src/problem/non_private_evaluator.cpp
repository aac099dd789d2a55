#include "problem/non_private_evaluator.h"

#include <utility>

#include "problem/error.h"
#include "problem/row_store.h"
#include "problem/text.h"

namespace plp {
namespace {

// Sums that agree to this many digits are a tie: 0.1 + 0.2 meets a bound of 0.3.
constexpr double kTie = 1e-12;

}  // namespace

void checkTolerance(double tolerance) {
  if (tolerance >= 0 && tolerance < 1) return;
  fail(ErrorCode::InvalidOptions, "tolerance is " + numberText(tolerance) +
                                      ". Give a share from 0 up to, but not including, 1.");
}

NonPrivateEvaluator::NonPrivateEvaluator(const Shape& shape, const Variables& variables, Vector x,
                                         double tolerance)
    : x_(std::move(x)),
      tolerance_(tolerance),
      packing_(shape, Side::Packing),
      covering_(shape, Side::Covering) {
  checkVariables(shape, variables);
  checkNonNegative(x_, "x", variables);
  checkTolerance(tolerance);
  if (shape.kind != Kind::Mixed) objective_ = variables.value(x_);
}

template <typename Number>
Evaluation NonPrivateEvaluator::addRows(Side side, const RowChunk<Number>& chunk) {
  RowChecker& checker = side == Side::Packing ? packing_ : covering_;
  checker.begin(chunk);
  const double edge = edgeOf(side, tolerance_);
  Evaluation evaluation;
  for (size_t row = 0; row < chunk.rows(); ++row) {
    double sum = 0;
    for (const Entry& entry : checker.entries(chunk, row)) sum += entry.value * x_[entry.column];
    const double bound = chunk.bounds[row];
    // With b = 0 a sum of 0 is exactly at the limit, and any other is infinitely far above it.
    const double load = sum == bound ? 1 : sum / std::abs(bound);
    const bool violated =
        side == Side::Packing ? load > edge * (1 + kTie) : load < edge * (1 - kTie);
    evaluation.loads.push_back(load);
    evaluation.violated += violated ? 1 : 0;
  }
  return evaluation;
}

template Evaluation NonPrivateEvaluator::addRows(Side, const RowChunk<float>&);
template Evaluation NonPrivateEvaluator::addRows(Side, const RowChunk<double>&);

}  // namespace plp
