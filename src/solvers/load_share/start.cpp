#include "solvers/load_share/start.h"

#include <algorithm>

#include "kernels/count_statistics.h"
#include "kernels/flat_rows.h"
#include "solvers/load_share/descent.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

constexpr Grid kWideGrid{-96, 96, 1025};
// Past the data the counts are flat, for hundreds of links. This tilt, in temperatures a link,
// leaves only the nearest of them a chance. It also picks the sane end of a plateau of rows that
// no scale can satisfy.
constexpr double kTilt = 0.012;
// The count to start at, in temperatures, so that the flat links are e^-10 as likely in all.
constexpr double kStartClearance = 15;

// In temperatures: data that is all 0/1 is missed once in e^this.
constexpr double kQuorumClearance = 8;

// Public rules for variables that the rows do not limit, as multiples of their start.
constexpr double kMostGrowth = 1024;
constexpr double kRareGrowth = 8;
constexpr double kFreeValue = 1024;

constexpr int kNamedInWarning = 5;

// Scales to a largest entry of 1, which puts the ties of 0/1 data on the grids.
Vector normalised(const Vector& direction) {
  const double largest = direction.maxCoeff();
  return largest > 0 ? Vector(direction / largest) : direction;
}

// The upper median.
double usualGrowth(const Vector& growth) { return -quantileOf(-growth, 0.5); }

std::optional<double> findLevel(const Task& task, const Vector& start) {
  // One variable alone needs from 1 to d times the value that does when all share the work.
  const double largest = std::clamp(start.maxCoeff(), 1e-30, 1e30);
  const double smallest = std::clamp(start.minCoeff(), largest / 4096, largest);
  const ValueCells cells(1 / (4 * largest * task.shape.cols), 4 / smallest);
  const Subset subset = subsetFor(task, static_cast<double>(task.shape.rows()),
                                  noiseOf(task, kStartStep), 20 * kQuorumClearance);
  // A set at the level may cover none of the other rows, so without a target they must be few
  // enough to give up, as far as the noise lets that be seen.
  const auto rows = static_cast<double>(task.rows.count(subset.sample));
  const double few =
      std::max(task.allowed() * subset.share, kQuorumClearance * noiseOf(task, kStartStep));
  const auto quorum =
      static_cast<int64_t>(rows - (task.options.target ? rows / 3 : std::min(few, rows / 3)));
  const size_t cell = ExponentialMechanism(task.accountant, kStartStep)
                          .select(flatRowScores(task.rows, cells, quorum, subset.sample));
  if (cell == cells.size()) return std::nullopt;
  const double entry = cells.lowestIn(cell);
  const double edge = edgeOf(task.rows.sides[0].side, task.options.tolerance);
  const double level = edge / entry;
  return level * entry == edge ? level : level * (1 + 1e-12);
}

}  // namespace

Vector findWideScale(const Task& task, const Ray& ray, double aim) {
  ExponentialMechanism mechanism(task.accountant, kStartStep);
  const bool mixed = task.shape.kind == Kind::Mixed;
  const auto smallerSide =
      static_cast<double>(std::min(task.shape.packingRows, task.shape.coveringRows));
  const auto [sample, share] =
      subsetFor(task, mixed ? smallerSide / 2 : aim, mechanism.temperature(), kStartClearance);
  const Chain chain = ray.chain(kWideGrid.from, kWideGrid.to, kWideGrid.links);
  const PrivateScores scores =
      mixed ? quantileScores(countImbalance(task.rows, chain, sample), Side::Packing, 0)
            : quantileScores(countViolations(task.rows, chain, sample), task.rows.sides[0].side,
                             aim * share);
  // Towards the end at which the larger side, or the only one, is violated.
  const double tilt = task.shape.packingRows > task.shape.coveringRows ? kTilt : -kTilt;
  const Vector bonus = Vector::LinSpaced(kWideGrid.links, 0, kWideGrid.links - 1) * tilt;
  return chain[mechanism.select(withBonus(scores, bonus * mechanism.temperature()))];
}

Flags Start::runaways(const Vector& at) const {
  if (!packing) return loose;
  const Vector growth = at / ordinary.max(1e-300);
  const double usual = usualGrowth(growth);
  return growth > kMostGrowth / 4 * std::max(usual, 1.0) ||
         (loose && growth > std::min(kRareGrowth / 3 * usual, 2.0));
}

Vector Start::ceiling(const Vector& at) const {
  Vector most = Vector::Constant(at.size(), kLargestValue);
  if (packing) {
    const double usual = std::max(usualGrowth(at / ordinary.max(1e-300)), 1.0);
    const Vector ruled = loose.select(kRareGrowth * ordinary, kMostGrowth * usual * ordinary);
    most = (variables.upper == INFINITY).select(ruled.min(most), most);
  }
  return variables.clamp(most);
}

Start findStart(const Task& task) {
  const bool packing = task.shape.kind == Kind::Packing;
  const Vector& costs = task.variables.objective;
  const Balance balance = balanceColumns(task);
  Start start;
  start.packing = packing;
  start.loose = costs == 0;
  Variables& variables = start.variables = task.variables;
  if (packing) {
    // A variable worth nothing can only add load.
    const Flags shut = start.loose || findBlockedColumns(task);
    variables.upper = shut.select(variables.lower, variables.upper);
    start.loose = findRareColumns(task, balance.faint && !shut);
  } else {
    // A variable that costs nothing can only help.
    variables.lower =
        (start.loose && variables.upper.isFinite()).select(variables.upper, variables.lower);
  }

  const auto rows = static_cast<double>(task.shape.rows());
  const double aim = std::min(
      0.4 * rows, std::max(workingCount(task, 0), kStartClearance * noiseOf(task, kStartStep)));
  const auto scaled = [&](Vector direction) {
    direction = normalised((costs > 0).select(direction, 0));
    if (!packing) direction = start.loose.select(kFreeValue, direction);
    return findWideScale(task, Ray(variables, direction), aim);
  };
  const Vector equalLoad = scaled(balance.x);
  const Vector equalSpend =
      scaled(costs.maxCoeff() / costs.max(costs.maxCoeff() * 1e-30).max(1e-300));
  const auto worth = [&](const Vector& x) { return variables.value(start.loose.select(0, x)); };
  start.x = (worth(equalSpend) > worth(equalLoad)) == packing ? equalSpend : equalLoad;
  start.level = findLevel(task, equalLoad.max(task.variables.lower));

  start.ordinary = start.loose.select(equalLoad, start.x.max(equalLoad));
  // If a variable was flagged wrongly, the rounds bring it back from here.
  if (packing) {
    start.x = variables.clamp(
        start.loose.select(kRareGrowth / 2 * equalLoad, start.x).min(kLargestValue));
  }
  return start;
}

std::vector<Warning> warningsAbout(const Task& task, const Start& start, const Vector& x) {
  const bool packing = task.shape.kind == Kind::Packing;
  // A variable near the top of the start's grid met no row on the way.
  const Flags unbounded = start.variables.upper == INFINITY && x > start.variables.lower &&
                          (start.runaways(x) || x > (packing ? 0x1p80 : INFINITY));
  if (!unbounded.any()) return {};
  std::string names;
  int named = 0;
  for (Eigen::Index j = 0; j < x.size() && named < kNamedInWarning; ++j) {
    if (unbounded[j]) names += (named++ == 0 ? "" : ", ") + task.variables.label(j);
  }
  if (unbounded.count() > named) {
    names += " and " + std::to_string(unbounded.count() - named) + " more";
  }
  return {{"runaway-variable",
           (packing ? "Almost no row limits " : "The objective puts no cost on ") + names +
               ", so a fixed rule stopped the growth and the value means little. Set `upper`."}};
}

}  // namespace plp::load_share
