#include "solvers/load_share/survey.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// Columns within this factor of the lower quartile are left alone: real data is that uneven.
constexpr double kOrdinaryImbalance = 30;
// In sigmas. If the quartile is lost in the noise, only columns above this are scaled down.
constexpr double kClearlyHeard = 10;
// Noise passes this many sigmas once in 30,000 draws.
constexpr double kBeyondNoise = 4;

constexpr Levels kLengths{0x1p-128, 256, 2};

// Both sides of a mixed problem count alike. People are weighed by `weight` if they miss out, and
// by `otherwise` if not.
NoisySums survey(const Task& task, const Vector& x, const Vector& scale, Sample sample,
                 double weight = 1, double otherwise = 1) {
  const auto respond = [=](double depth) { return Response{depth > 0 ? weight : otherwise, 0}; };
  const auto [groups, sigma] = task.data.sumShares(kSurveyStep, {x, scale, respond, sample});
  return {groups[0].packing + groups[0].covering,
          task.shape.kind == Kind::Mixed ? std::sqrt(2.0) * sigma : sigma};
}

}  // namespace

double quantileOf(Vector values, double level) {
  double* chosen =
      &values[static_cast<Eigen::Index>(level * static_cast<double>(values.size() - 1))];
  std::nth_element(values.data(), chosen, values.data() + values.size());
  return *chosen;
}

Vector balanceColumns(const Task& task) {
  const int cols = task.shape.cols;
  const bool mixed = task.shape.kind == Kind::Mixed;
  Vector balance = Vector::Ones(cols);
  Vector boost = Vector::Ones(cols);
  for (int pass = 0; pass < balancingPasses(task.shape.kind); ++pass) {
    const Sample sample =
        sampleFor(task, task.people(), task.noise(kSurveyStep), (mixed ? 50.0 : 12.0) * cols, pass);
    const double rows = sample.share() * task.people();
    const Vector x = balance * boost;
    const auto [shares, sigma] = survey(task, x, x, sample);

    const double usual = quantileOf(shares, 0.25);
    const double ordinary = usual > 2 * sigma ? kOrdinaryImbalance * usual : kClearlyHeard * sigma;
    if (!mixed && !(shares > ordinary).any()) break;
    // A column that carries nearly everything may be in any larger unit, so it falls further.
    balance /=
        (shares > ordinary).select(shares / ordinary * (1 + kOrdinaryImbalance * shares / rows), 1);

    // A mixed problem has no costs to hint at a column in a smaller unit. Where an average column
    // is clearly heard, a silent one is turned up, and turned back if that does not help.
    const Flags silent = shares < kSignificant * sigma;
    if (mixed && rows / cols > 2 * kClearlyHeard * sigma && !(shares > ordinary).any())
      boost *= silent.select(Vector::Constant(cols, kOrdinaryImbalance), 1);
    if (pass + 1 == balancingPasses(task.shape.kind)) balance *= silent.select(1, boost);
  }
  return balance;
}

Flags findBlockedColumns(const Task& task, double aim) {
  // At so small an x, only a row with b = 0 has any load to speak of.
  const Vector x = Vector::Constant(task.shape.cols, 0x1p-64);
  const auto [rows, sigma] = survey(task, x, x, task.data.stored(), 100, 0);
  const Flags used = rows > kBeyondNoise * sigma;
  return used &&
         Flags::Constant(x.size(), used.select(rows, 0).sum() > aim * task.data.stored().share());
}

Flags findCrowding(const Task& task, const Vector& x, const Vector& costs) {
  // The start lies just short of its count, which may leave out next to nobody.
  const auto [shares, sigma] = survey(task, 1.5 * x, 1.5 * x, task.data.stored(), 1, 0);
  return (shares - kSignificant * sigma) * (costs * x).sum() >
         (2 * std::abs(shares.sum()) * costs * x).max(0);
}

Vector estimateTotals(const Task& task, const Vector& unit) {
  // A higher clip adds more noise than it saves bias, once fewer people pass it than the noise is
  // long.
  const double clipped = std::max(task.noise(kTotalStep) * std::sqrt(task.shape.cols),
                                  kClearance * task.noise(kClipStep));
  const double share = task.data.stored().share();
  const double clip = task.data.chooseLength(kClipStep, unit, kLengths,
                                             std::min(clipped, share * task.people() / 2));
  const auto [sums, sigma] = task.data.sumRows(kTotalStep, unit, clip);
  // A sum that is lost in the noise must not make its variable look free, or worthless.
  return (sums.max(sigma / 2) / share / unit).min(1 / kTiny);
}

}  // namespace plp::load_share
