#include "data/oracle.h"

#include <algorithm>

#include "data/vault.h"
#include "kernels/weighted_rows.h"

namespace plp {
namespace {

// In temperatures. It keeps a score far from overflowing.
constexpr double kLargestPrior = 64;

}  // namespace

struct Oracle::State {
  Vault& vault;
  OracleQuery query;
  std::array<std::optional<WeightedRows>, 2> sides = {};
  PrivateScores scores = {};  // reused, so that a round allocates nothing

  ColumnSums columnSums(size_t side) {
    ColumnSums sums = sides[side]->columnSums();
    const Weighting& weighting = query.weightings[side];
    const double least = query.looseness * weighting.width / static_cast<double>(weighting.s);
    sums.sensitivity = std::max(sums.sensitivity, least * sums.unit);
    return sums;
  }
};

Oracle::Oracle(PrivateData& data, const OracleQuery& query)
    : state_(new State{*data.vault_, query}) {
  const PrivateRows& rows = state_->vault.rows;
  const std::vector<RowStore>& stores = state_->vault.plainRows();
  const auto cols = static_cast<Eigen::Index>(rows.cols());
  const auto& [base, unit] = query.normalisation;
  require(query.weightings.size() == stores.size() && base.size() == cols && unit.size() == cols,
          "a query of the problem's size");
  require((base >= 0 && base.isFinite() && unit >= 0).all(), "a change of variables within range");
  for (size_t side = 0; side < stores.size(); ++side) {
    const Weighting& weighting = query.weightings[side];
    require(weighting.width > 0 && weighting.s >= 1, "a width and an s above 0");
    // The logarithms of a mixed score must stay below 2^6.
    const double shift = query.shift.amount;
    require(stores.size() == 1 ||
                (shift >= 0x1p-40 && shift <= 0x1p40 && weighting.width <= 0x1p80 * shift),
            "a shift within range");
    state_->sides[side].emplace(stores[side], query.normalisation, weighting, *rows.context);
  }
  state_->scores.values.reserve(rows.cols());
}

Oracle::~Oracle() = default;

void Oracle::advance(size_t column, double step) {
  require(column < state_->vault.rows.cols() && std::isfinite(step), "a step in a column");
  for (std::optional<WeightedRows>& side : state_->sides) {
    if (side) side->advance(column, step);
  }
}

size_t Oracle::choose(std::string_view step, std::span<const size_t> columns,
                      std::span<const double> prior) {
  State& state = *state_;
  for (const size_t column : columns) require(column < state.vault.rows.cols(), "a column");
  require(prior.size() <= columns.size(), "a prior for the columns");
  if (state.sides[1]) {
    scoreRatios(state.columnSums(0), state.columnSums(1), state.query.shift, columns, state.scores);
  } else {
    scoreColumns(state.columnSums(0), state.sides[0]->side(), columns, state.scores);
  }
  ExponentialMechanism mechanism(state.vault.accountant, step);
  const double perFactorOfE = mechanism.temperature() * state.scores.sensitivity;
  for (size_t k = 0; k < prior.size(); ++k) {
    require(std::abs(prior[k]) <= kLargestPrior, "a prior within range");
    state.scores.values[k] +=
        static_cast<int64_t>(std::clamp(perFactorOfE * prior[k], -0x1p60, 0x1p60));
  }
  return columns[mechanism.select(state.scores)];
}

}  // namespace plp
