#include "solvers/dense_mwu/algorithms.h"

#include <algorithm>

namespace plp::mwu {

void runPure(const Task& task, const PureParameters& parameters, Iterate& x) {
  const auto& [rounds, s, eta, width, looseness, step] = parameters;
  // Pre-processing: entries are clamped to the width.
  WeightedRows rows = x.weigh(task.rows.sides[0], {width, s}, eta);
  ExponentialMechanism oracle(task.accountant, step);
  PrivateScores scores;
  scores.values.reserve(static_cast<size_t>(task.shape.cols));

  for (int64_t t = 0; t < rounds; ++t) {
    const std::span<const size_t> columns = x.openColumns();
    ColumnSums sums = rows.columnSums();
    sums.sensitivity =
        std::max(sums.sensitivity, looseness * width / static_cast<double>(s) * sums.unit);
    scoreColumns(sums, rows.side(), columns, scores);
    const size_t j = columns[oracle.select(scores)];
    rows.advance(j, eta);
    x.step(j);
  }
}

void runMixed(const Task& task, const MixedParameters& parameters, Iterate& x) {
  // The shift raises every covering load alike, which leaves the weights as they are. So it need
  // only be added in the score.
  WeightedRows packing = x.weigh(task.rows.sides[0], parameters.packing, parameters.step);
  WeightedRows covering = x.weigh(task.rows.sides[1], parameters.covering, parameters.step);
  ExponentialMechanism oracle(task.accountant, kOracleStep);
  PrivateScores scores;
  scores.values.reserve(static_cast<size_t>(task.shape.cols));

  for (int64_t t = 0; t < parameters.rounds; ++t) {
    const std::span<const size_t> columns = x.openColumns();
    scoreRatios(packing.columnSums(), covering.columnSums(), parameters.shift,
                parameters.packingShift, columns, scores);
    const size_t j = columns[oracle.select(scores)];
    packing.advance(j, parameters.step);
    covering.advance(j, parameters.step);
    x.step(j);
  }
}

}  // namespace plp::mwu
