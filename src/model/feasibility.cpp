#include "model/feasibility.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// Scales spread by one rule a sweep, so long chains of rules need many sweeps, which are cheap.
constexpr size_t kEntriesToSweep = 500'000;
constexpr size_t kFewestSweeps = 4;
constexpr size_t kMostSweeps = 1000;

// One sweep of geometric scaling over the logarithms of the factors. Returns the largest change.
[[gnu::noinline]] double balance(const std::vector<SparseRow>& logs, std::vector<double>& units) {
  std::vector<double> sums(units.size());
  std::vector<double> counts(units.size());
  for (const SparseRow& row : logs) {
    double mean = 0;
    for (size_t k = 0; k < row.values.size(); ++k) mean += row.values[k] + units[row.columns[k]];
    for (size_t k = 0; k < row.values.size(); ++k) {
      sums[row.columns[k]] += mean / static_cast<double>(row.values.size()) - row.values[k];
      ++counts[row.columns[k]];
    }
  }
  double change = 0;
  for (size_t j = 0; j < units.size(); ++j) {
    if (counts[j] == 0) continue;
    change = std::max(change, std::abs(sums[j] / counts[j] - units[j]));
    units[j] = sums[j] / counts[j];
  }
  return change;
}

// Units in which the factors of each row are alike, whatever units the user chose.
void chooseUnits(Projection& problem) {
  std::vector<SparseRow> logs(problem.rows.size());
  size_t entries = 1;
  for (size_t i = 0; i < logs.size(); ++i) {
    const SparseRow& row = problem.rows[i];
    for (size_t entry = 0; entry < row.values.size(); ++entry) {
      if (row.values[entry] == 0) continue;
      logs[i].values.push_back(std::log(std::abs(row.values[entry])));
      logs[i].columns.push_back(row.column(entry));
      ++entries;
    }
  }
  std::vector<double> units(problem.unit.size());
  size_t sweeps = std::clamp(kEntriesToSweep / entries, kFewestSweeps, kMostSweeps);
  while (sweeps > 0 && balance(logs, units) > 1e-3) --sweeps;
  for (Eigen::Index j = 0; j < problem.unit.size(); ++j) problem.unit[j] = std::exp(units[j]);
}

// Scales all units alike, so that the farthest row is about one unit from the target.
void fitUnits(Projection& problem) {
  double farthest = 0;
  for (size_t i = 0; i < problem.rows.size(); ++i) {
    SparseRow row = problem.rows[i];
    const double sum = row.times(problem.target.data()).value;
    const double excess = std::max(sum - problem.limits[i].most, problem.limits[i].least - sum);
    farthest = std::max(farthest, excess / row.normalise(problem.unit.data()));
  }
  for (double& unit : problem.unit) {
    unit = std::clamp(farthest > 0 ? unit * farthest : unit, 1e-300, 1e300);
  }
}

}  // namespace

Projected findPoint(const Variables& variables, const std::vector<Rule>& rules,
                    const std::vector<int>& chosen, Context& context) {
  const Vector& lower = variables.lower;
  for (bool balanced = true;; balanced = false) {
    Projection problem{lower, lower, lower, lower, variables.upper, {}, {}};
    for (const int i : chosen) {
      problem.rows.push_back(sparseRow(rules[i], lower.size()));
      problem.limits.push_back({rules[i].least, rules[i].most});
    }
    // A few stray factors can mislead the balancing, so the user's own units get a turn too.
    for (double& unit : problem.unit) unit = 1;
    if (balanced) chooseUnits(problem);
    fitUnits(problem);
    Projected found = project(std::move(problem), context);
    for (const int i : chosen) {
      if (found.outcome != Projected::Outcome::Solved) break;
      if (rules[i].admits(sparseRow(rules[i], lower.size()).times(found.x.data()))) continue;
      found.outcome = Projected::Outcome::Undecided;
    }
    if (found.outcome != Projected::Outcome::Undecided || !balanced) return found;
  }
}

std::vector<int> firstIndices(size_t count) {
  std::vector<int> indices(count);
  for (size_t i = 0; i < count; ++i) indices[i] = static_cast<int>(i);
  return indices;
}

}  // namespace plp
