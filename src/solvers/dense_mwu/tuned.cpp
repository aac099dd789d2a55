#include "solvers/dense_mwu/tuned.h"

#include <algorithm>
#include <cmath>

#include "solvers/certificate.h"
#include "solvers/dense_mwu/algorithms.h"
#include "solvers/dense_mwu/estimates.h"

namespace plp::mwu {
namespace {

constexpr double kStages = 3;
constexpr double kStageRounds = 100;
constexpr double kS = 2;
constexpr double kSharp = 10;
constexpr double kCoverSharp = 10;
constexpr double kKept = 0.5;
constexpr double kHeat = 0.3;
constexpr double kAbove = 0.5;
constexpr double kAim = 1;
constexpr double kMixedS = 0.3;
constexpr double kMixedSharp = 20;
constexpr double kShift = 0.5;
constexpr double kPackShift = 0;
constexpr double kTotalShare = 0.04;
constexpr double kWidthShare = 0.02;
constexpr double kFinalShare = 0.04;
constexpr double kCertShare = 0.06;
constexpr double kColumnShare = 0.15;
constexpr const char* kTrialStep = "trial rounds";

void scheduleSearch(const Shape& shape, const Options& options, double rho, const char* step,
                    Schedule& schedule) {
  std::vector<Step>& steps = schedule.receipt.steps;
  double left = rho;
  const auto add = [&](const char* name, int64_t count, double share) {
    steps.push_back({name, Mechanism::Exponential, count, share * rho});
    left -= share * rho;
  };
  const bool mixed = shape.kind == Kind::Mixed;
  const auto stages = static_cast<int64_t>(kStages);
  if (mixed && options.clip) add(kColumnStep, shape.cols, kColumnShare);
  if (!options.target) add(kTotalStep, stages + 1, kTotalShare);
  add(kWidthStep, mixed ? 2 * stages : stages, kWidthShare);
  schedule.rounds = stages * static_cast<int64_t>(kStageRounds);
  steps.push_back({step, Mechanism::Exponential, schedule.rounds, left});
}

double widthFor(const Task& task, const RowStore& store, const Box& box, const Vector& unit,
                double s, const char* step) {
  const double widest = std::max(2.0, kHeat * s / temperatureOf(task.schedule.receipt, step));
  const Levels levels{1, static_cast<int>(std::ceil(std::log2(std::min(widest, 1024.0)))), 2};
  return std::min(widest, estimateWidth(task, store, {box.base(), unit}, levels, kAbove * s));
}

Vector searchPure(const Task& task, const char* step, Iterate& x) {
  const Box& box = x.box();
  const auto rows = static_cast<double>(task.shape.rows());
  const std::optional<double>& target = task.options.target;
  const double s = std::ceil(std::min(kS * task.allowed() + 1, rows / 2));
  const auto rescaled = [&](const Vector& extra, Grid grid) {
    if (target) return extra;
    const double aim =
        std::max(kAim * task.allowed(), 12 * temperatureOf(task.schedule.receipt, kTotalStep));
    return scaledToAim(task, kTotalStep, box, extra, grid, std::min(aim, rows / 2));
  };
  Vector extra = rescaled(box.unitFor(1), {-100, 100, 401});
  double steps = 0;
  for (int stage = 0; stage < kStages; ++stage) {
    const Vector unit = box.unitFor(target ? box.totalAt(*target) : box.totalOf(extra));
    const double width = widthFor(task, task.rows.sides[0], box, unit, s, step);
    x.restart(unit, kKept);
    steps = steps * kKept + kStageRounds;
    const double sharp = task.shape.kind == Kind::Packing ? kSharp : kCoverSharp;
    runPure(task,
            {static_cast<int64_t>(kStageRounds), static_cast<int64_t>(s), sharp / steps, width, 0,
             step},
            x);
    extra = rescaled(x.average(), {-20, 20, 321});
  }
  return extra;
}

Vector searchMixed(const Task& task, Iterate& x) {
  const Box& box = x.box();
  Vector unit = box.unitFor(1);
  if (task.options.clip) {
    const double above = std::min(10 * temperatureOf(task.schedule.receipt, kColumnStep),
                                  static_cast<double>(task.shape.packingRows) / 2);
    unit /= estimateColumnQuantiles(task, box, above);
  }
  unit *= estimateBalance(task, box, unit / task.shape.cols);
  double steps = 0;
  for (int stage = 0; stage < kStages; ++stage) {
    const auto weighting = [&](const RowStore& store) {
      const double s = std::ceil(kMixedS * static_cast<double>(store.rows));
      return Weighting{widthFor(task, store, box, unit, s, kOracleStep), static_cast<int64_t>(s)};
    };
    x.restart(unit, kKept);
    steps = steps * kKept + kStageRounds;
    runMixed(task,
             {static_cast<int64_t>(kStageRounds), weighting(task.rows.sides[0]),
              weighting(task.rows.sides[1]), kMixedSharp / steps, kShift, kPackShift * kShift},
             x);
    unit *= estimateBalance(task, box, x.average());
  }
  x.restart(unit, 1);
  return x.average();
}

double finalMargin(const Receipt& receipt, const Options& options) {
  return certificateMargin(receipt, options.beta, 1) +
         2 * temperatureOf(receipt, kCertificateStep) + 2 * temperatureOf(receipt, kFinalScaleStep);
}

}  // namespace

Schedule scheduleTuned(const Shape& shape, const Options& options) {
  Schedule schedule{0, blankReceipt(options)};
  Receipt& receipt = schedule.receipt;
  const double finalShare = options.target ? 0 : kFinalShare;
  scheduleSearch(shape, options, (1 - finalShare - kCertShare) * receipt.rho, kOracleStep,
                 schedule);
  if (!options.target)
    receipt.steps.push_back({kFinalScaleStep, Mechanism::Exponential, 1, finalShare * receipt.rho});
  receipt.steps.push_back({kCertificateStep, Mechanism::Gaussian, 1, kCertShare * receipt.rho});
  schedule.fewestViolations = 50 * noiseScale(receipt.rho) * options.rowsPerPerson;
  return schedule;
}

Answer solveTuned(const Task& task, Iterate& x) {
  const Box& box = x.box();
  if (task.shape.kind == Kind::Mixed) {
    return certify(task, box.point(scaledToFewest(task, box, searchMixed(task, x), {-1, 1, 257})));
  }
  const Vector extra = searchPure(task, kOracleStep, x);
  if (task.options.target) {
    return certify(task, box.pointAt(extra, *task.options.target, task.rows.sides[0].side));
  }
  const double aim = task.allowed() - finalMargin(task.schedule.receipt, task.options);
  return certify(task,
                 box.point(scaledToAim(task, kFinalScaleStep, box, extra, {-2, 2, 513}, aim)));
}

void scheduleTrial(const Shape& shape, const Options& options, double rho, Schedule& schedule) {
  scheduleSearch(shape, options, rho, kTrialStep, schedule);
}

double estimateOptimum(const Task& task, Iterate& x) {
  return x.box().totalOf(searchPure(task, kTrialStep, x));
}

}  // namespace plp::mwu
