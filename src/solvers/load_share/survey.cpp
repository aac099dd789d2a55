#include "solvers/load_share/survey.h"

#include <algorithm>

#include "kernels/share_sums.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// Columns within this factor of the lower quartile are left alone: real data is that uneven.
constexpr double kOrdinaryImbalance = 30;
// In sigmas. If the quartile is lost in the noise, only columns above this are scaled down.
constexpr double kClearlyHeard = 10;
// Takes a silent column to no more than a few average ones.
constexpr double kBoost = 32;
// Noise passes this many sigmas once in 30,000 draws.
constexpr double kSignificant = 4;

NoisySums survey(const Task& task, const Vector& x, const Vector& spread, const LoadTable& table,
                 Sample sample = {}) {
  NoisySums sums = GaussianMechanism(task.accountant, kSurveyStep)
                       .release(sumShares(task.rows, {x, spread, {&table, &table}, sample}));
  // Both sides of a mixed problem count alike, and the tallies are not needed.
  const Eigen::Index cols = x.size();
  Vector total = sums.values.head(cols);
  if (sums.values.size() > cols + 1) total += sums.values.segment(cols + 1, cols);
  return {total, sums.sigma * std::sqrt(static_cast<double>(task.rows.sides.size()))};
}

const LoadTable& everyRow() {
  static const LoadTable table([](double) { return LoadTable::Response{1, 0}; });
  return table;
}

}  // namespace

double quantileOf(Vector values, double level) {
  double* chosen =
      &values[static_cast<Eigen::Index>(level * static_cast<double>(values.size() - 1))];
  std::nth_element(values.data(), chosen, values.data() + values.size());
  return *chosen;
}

Balance balanceColumns(const Task& task) {
  const int cols = task.shape.cols;
  const bool mixed = task.shape.kind == Kind::Mixed;
  Balance balance{Vector::Ones(cols), {}};
  Vector boost = Vector::Ones(cols);
  for (int pass = 0; pass < balancingPasses(task.shape.kind); ++pass) {
    const auto [sample, share] =
        subsetFor(task, static_cast<double>(task.shape.rows()), noiseOf(task, kSurveyStep),
                  (mixed ? 50.0 : 12.0) * cols, pass);
    const double rows = share * static_cast<double>(task.shape.rows());
    const Vector x = balance.x * boost;
    const auto [shares, sigma] = survey(task, x, x, everyRow(), sample);

    const double usual = quantileOf(shares, 0.25);
    const double ordinary = usual > 2 * sigma ? kOrdinaryImbalance * usual : kClearlyHeard * sigma;
    // A column that carries nearly everything may be in any larger unit, so it falls further.
    balance.x /= (shares > ordinary).select(shares / ordinary * (1 + 30 * shares / rows), 1);
    balance.faint = shares < 3 * sigma + task.allowed() * share / 3;

    // A mixed problem has no costs to hint at a column in a smaller unit. Where an average column
    // is clearly heard, a silent one is turned up, and turned back if that does not help.
    const Flags silent = shares < 3 * sigma;
    const bool last = pass + 1 == balancingPasses(task.shape.kind);
    if (mixed && rows / cols > 2 * kClearlyHeard * sigma && !(shares > ordinary).any()) {
      boost *= silent.select(Vector::Constant(cols, kBoost), 1);
    }
    if (last) balance.x *= silent.select(1, boost);
  }
  return balance;
}

Flags findBlockedColumns(const Task& task) {
  // At so small an x, only a row with b = 0 has any load to speak of.
  const Vector x = Vector::Constant(task.shape.cols, 0x1p-64);
  const LoadTable overloaded([](double logLoad) {
    return LoadTable::Response{logLoad > 0 ? 100.0 : 0, 0};
  });
  const auto [rows, sigma] = survey(task, x, x, overloaded);
  const Flags used = rows > kSignificant * sigma;
  return used && Flags::Constant(x.size(), used.select(rows, 0).sum() > aimOf(task));
}

Flags findRareColumns(const Task& task, const Flags& suspects) {
  // A huge spread gives every row that uses a suspect its whole say, however small the entry.
  // A row that uses several splits it, so a column may be flagged wrongly; the rounds then see.
  const Vector x = Vector::Constant(task.shape.cols, 0x1p-20);
  const auto [rows, sigma] = survey(task, x, suspects.select(x * 0x1p30, 0), everyRow());
  const double few = std::clamp(2.5 * sigma, task.allowed() / 3, task.allowed() * 0.75);
  return suspects && rows < few;
}

}  // namespace plp::load_share
