#include "solvers/dense_mwu/tuned.h"

#include <algorithm>
#include <cmath>

#include "solvers/certificate.h"
#include "solvers/dense_mwu/algorithms.h"
#include "solvers/dense_mwu/estimates.h"
#include "solvers/dense_mwu/rounding.h"
#include "solvers/dense_mwu/runaway.h"
#include "solvers/dense_mwu/tuned_schedule.h"

namespace plp::mwu {
namespace {

// eta t at the end of each stage: a load 1 / this below the threshold has 1 / e of the cap.
// Quality changes little within a factor of two of these.
constexpr double kPureSharpness = 25;
constexpr double kMixedSharpness = 50;
// Added to both sides of a mixed score, where a load is about 1. It keeps the sensitivity low, and
// unlike the paper's shift of one side it never makes a column look better than even.
constexpr double kShift = 2;
// A stage whose estimate moves by more than this factor ran at the wrong scale, and is forgotten.
constexpr double kLargestCorrection = 8;
// The share of s rows whose largest entry may be clamped.
constexpr double kClampedShare = 0.2;

// In octaves. The first covers any units; the second also caps how fast a variable can run away;
// the last resolves the objective to 0.3%.
constexpr Grid kFirstScales{-100, 100, 401};
constexpr Grid kStageScales{-20, 20, 321};
constexpr Grid kFinalScales{-2, 2, 1025};

// Entries are clamped to the widest that the noise allows. Unless `clip` asks for the
// data-independent variant, a known or estimated largest entry may narrow that.
Weighting weightingOf(const Task& task, Side side, const Iterate& x, const char* oracleStep) {
  const int64_t s = tunedS(task.shape, task.options, task.schedule.receipt, side);
  const double widest = widestFor(task.schedule.receipt, oracleStep, s);
  if (task.options.clip) return {widest, s};
  if (const std::optional<double>& largest = task.options.known.maxEntry) {
    const double optimum = x.unit().maxCoeff() * x.box().price();
    return {std::clamp(*largest * optimum, 1.0, widest), s};
  }
  const Levels levels{1, static_cast<int>(std::ceil(std::log2(widest))), 2};
  const double clamped = kClampedShare * static_cast<double>(s);
  return {std::min(widest, estimateWidth(task, side, x.normalisation(), levels, clamped)), s};
}

void correctScale(Iterate& x, double factor) {
  if (std::max(factor, 1 / factor) > kLargestCorrection) x.restart(x.unit());
  x.scaleUnit(factor);
}

Vector runMixedStages(const Task& task, Iterate& x) {
  const Box& box = x.box();
  const Options& options = task.options;
  if (options.clip) {
    const double above = rankClearOfTails(task, kColumnStep, 0, task.shape.packingRows);
    x.restart(box.unitFor(1) / estimateColumnQuantiles(task, box, above));
  }
  if (!options.clip && options.known.total) {
    x.restart(box.unitFor(*options.known.total));
  } else {
    x.scaleUnit(estimateBalance(task, box, x.unit() / task.shape.cols));
  }
  const int64_t rounds = task.schedule.rounds / kStages;
  Vector extra;
  for (int stage = 0; stage < kStages; ++stage) {
    runMixed(task,
             {.rounds = rounds,
              .packing = weightingOf(task, Side::Packing, x, kOracleStep),
              .covering = weightingOf(task, Side::Covering, x, kOracleStep),
              .step = kMixedSharpness / (x.steps() + static_cast<double>(rounds)),
              .shift = {kShift, /*bothSides=*/true},
              .oracle = {.reinforced = true}},
             x);
    const double factor = estimateBalance(task, box, x.average());
    extra = x.average() * factor;
    correctScale(x, factor);
  }
  return extra;
}

}  // namespace

Vector runPureStages(const Task& task, const char* oracleStep, Iterate& x) {
  const Box& box = x.box();
  const Options& options = task.options;
  const auto estimated = [&](const Vector& extra, Grid grid) {
    return scaledToAim(task, kTotalStep, box, extra, grid,
                       rankClearOfTails(task, kTotalStep, task.allowed(), task.shape.people()));
  };
  const bool postProcessed = options.clip && task.shape.kind == Kind::Packing;
  const int64_t rounds = task.schedule.receipt.step(oracleStep).count / kStages;
  double total = options.target ? box.totalAt(*options.target)
                                : box.totalOf(estimated(box.unitFor(1), kFirstScales));
  x.restart(box.unitFor(total));
  Vector extra;
  for (int stage = 0; stage < kStages; ++stage) {
    runPure(task,
            {.rounds = rounds,
             .weighting = weightingOf(task, task.shape.onlySide(), x, oracleStep),
             .eta = kPureSharpness / (x.steps() + static_cast<double>(rounds)),
             .oracle = {.step = oracleStep, .reinforced = true}},
            x);
    extra = withoutSmallColumns(x, postProcessed ? options.tolerance / task.shape.cols : 0);
    if (options.target) continue;
    extra = estimated(box.directionOf(extra), kStageScales);
    correctScale(x, box.totalOf(extra) / total);
    total = box.totalOf(extra);
  }
  return extra;
}

Proposal solveTuned(const Task& task, Iterate& x) {
  const Box& box = x.box();
  if (task.shape.kind == Kind::Mixed) {
    return {{box.point(scaledToFewest(task, box, runMixedStages(task, x), kFinalScales))}};
  }
  const Side side = task.shape.onlySide();
  const Vector extra = runPureStages(task, kOracleStep, x);
  if (task.options.target) return {{box.pointAt(extra, *task.options.target, side)}};
  const double aim = task.allowed() - finalMargin(task.schedule.receipt, task.options.beta);
  const Vector scaled =
      box.point(scaledToAim(task, kFinalScaleStep, box, box.directionOf(extra), kFinalScales, aim));
  if (side == Side::Covering) return {{roundedIfCheaper(task, box, scaled, aim)}};
  Proposal proposal = {{scaled}};
  proposal.warnings = warnOfRunaways(task, scaled);
  return proposal;
}

}  // namespace plp::mwu
