#include "solvers/dense_mwu/algorithms.h"

#include <algorithm>
#include <cmath>

namespace plp::mwu {
namespace {

// A reinforced oracle counts these steps in every column. With fewer, the first noisy choices lock
// in; with more, noise keeps spreading steps over poor columns.
constexpr double kPriorSteps = 1.5;

// The loop that all four algorithms share: ask the oracle for a column, and step in it.
void run(const Task& task, const OracleQuery& query, const OracleParameters& parameters,
         int64_t rounds, double step, Iterate& x) {
  Oracle oracle(task.data, query);
  x.replay(oracle, step);
  std::vector<double> prior;
  prior.reserve(static_cast<size_t>(task.shape.cols));
  for (int64_t t = 0; t < rounds; ++t) {
    const std::span<const size_t> columns = x.openColumns();
    prior.resize(parameters.reinforced ? columns.size() : 0);
    for (size_t k = 0; k < prior.size(); ++k) {
      prior[k] = std::log1p(x.stepsIn(columns[k]) / kPriorSteps);
    }
    const size_t j = oracle.choose(parameters.step, columns, prior);
    oracle.advance(j, step);
    x.step(j);
  }
}

}  // namespace

// Pre-processing clamps entries to the width. Q(j) = -<grad smax(eta A x), A 1_j> for packing, and
// <grad smin(eta A x), A 1_j> for covering.
void runPure(const Task& task, const PureParameters& parameters, Iterate& x) {
  run(task, {x.normalisation(), {parameters.weighting}, {}, parameters.oracle.looseness},
      parameters.oracle, parameters.rounds, parameters.eta, x);
}

Vector withoutSmallColumns(const Iterate& x, double share) {
  Vector average = x.average();
  for (Eigen::Index j = 0; j < average.size(); ++j) {
    if (x.stepsIn(static_cast<size_t>(j)) <= share * x.steps()) average[j] = 0;
  }
  return average;
}

// Q(j) = -ln(<grad smax(P x), P 1_j> / <grad smin(C x), C 1_j>).
void runMixed(const Task& task, const MixedParameters& parameters, Iterate& x) {
  run(task,
      {x.normalisation(),
       {parameters.packing, parameters.covering},
       parameters.shift,
       parameters.oracle.looseness},
      parameters.oracle, parameters.rounds, parameters.step, x);
}

}  // namespace plp::mwu
