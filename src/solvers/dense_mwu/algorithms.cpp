#include "solvers/dense_mwu/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plp::mwu {
namespace {

// A reinforced oracle counts these steps in every column. With fewer, the first noisy choices lock
// in; with more, noise keeps spreading steps over poor columns.
constexpr double kPriorSteps = 1.5;

// The exponential mechanism over the open columns.
class Oracle {
 public:
  Oracle(const Task& task, const OracleParameters& parameters)
      : mechanism_(task.accountant, parameters.step), reinforced_(parameters.reinforced) {
    scores_.values.reserve(static_cast<size_t>(task.shape.cols));
  }

  // `score` fills in the scores of the columns that it is given.
  template <typename Score>
  size_t choose(Iterate& x, Score score) {
    const std::span<const size_t> columns = x.openColumns();
    score(columns, scores_);
    if (reinforced_) reinforce(x, columns);
    return columns[mechanism_.select(scores_)];
  }

 private:
  // What is added depends on past choices alone, so it changes no sensitivity.
  void reinforce(const Iterate& x, std::span<const size_t> columns) {
    const double perFactorOfE = mechanism_.temperature() * scores_.sensitivity;
    for (size_t k = 0; k < columns.size(); ++k) {
      const double logWeight = std::log1p(x.stepsIn(columns[k]) / kPriorSteps);
      scores_.values[k] += static_cast<int64_t>(perFactorOfE * logWeight);
    }
  }

  ExponentialMechanism mechanism_;
  bool reinforced_;
  PrivateScores scores_;
};

ColumnSums loosened(ColumnSums sums, const Weighting& weighting, const OracleParameters& oracle) {
  const double least = oracle.looseness * weighting.width / static_cast<double>(weighting.s);
  sums.sensitivity = std::max(sums.sensitivity, least * sums.unit);
  return sums;
}

}  // namespace

void runPure(const Task& task, const PureParameters& parameters, Iterate& x) {
  // Pre-processing: entries are clamped to the width.
  WeightedRows rows = x.weigh(task.rows.sides[0], parameters.weighting, parameters.eta);
  Oracle oracle(task, parameters.oracle);
  // Q(j) = -<grad smax(eta A x), A 1_j> for packing, and <grad smin(eta A x), A 1_j> for covering.
  const auto score = [&](std::span<const size_t> columns, PrivateScores& scores) {
    scoreColumns(loosened(rows.columnSums(), parameters.weighting, parameters.oracle), rows.side(),
                 columns, scores);
  };
  for (int64_t t = 0; t < parameters.rounds; ++t) {
    const size_t j = oracle.choose(x, score);
    rows.advance(j, parameters.eta);
    x.step(j);
  }
}

Vector withoutSmallColumns(const Iterate& x, double share) {
  Vector average = x.average();
  for (Eigen::Index j = 0; j < average.size(); ++j) {
    if (x.stepsIn(static_cast<size_t>(j)) <= share * x.steps()) average[j] = 0;
  }
  return average;
}

void runMixed(const Task& task, const MixedParameters& parameters, Iterate& x) {
  WeightedRows packing = x.weigh(task.rows.sides[0], parameters.packing, parameters.step);
  WeightedRows covering = x.weigh(task.rows.sides[1], parameters.covering, parameters.step);
  Oracle oracle(task, parameters.oracle);
  // Q(j) = -ln(<grad smax(P x), P 1_j> / <grad smin(C x), C 1_j>).
  const auto score = [&](std::span<const size_t> columns, PrivateScores& scores) {
    scoreRatios(loosened(packing.columnSums(), parameters.packing, parameters.oracle),
                loosened(covering.columnSums(), parameters.covering, parameters.oracle),
                parameters.shift, columns, scores);
  };
  for (int64_t t = 0; t < parameters.rounds; ++t) {
    const size_t j = oracle.choose(x, score);
    packing.advance(j, parameters.step);
    covering.advance(j, parameters.step);
    x.step(j);
  }
}

}  // namespace plp::mwu
