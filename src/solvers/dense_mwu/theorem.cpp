#include "solvers/dense_mwu/theorem.h"

#include <algorithm>
#include <cmath>

#include "solvers/certificate.h"
#include "solvers/dense_mwu/algorithms.h"
#include "solvers/dense_mwu/estimates.h"
#include "solvers/dense_mwu/theorem_constants.h"
#include "solvers/dense_mwu/tuned.h"
#include "solvers/dense_mwu/tuned_schedule.h"

namespace plp::mwu {
namespace {

// Shares of the budget. The oracle may take what the others leave; at the usual epsilon the paper's
// epsilon' needs only a tenth.
constexpr double kCountShare = 0.05;
constexpr double kScaleShare = 0.05;
constexpr double kMaximaShare = 0.3;
constexpr double kTrialShare = 0.5;
// A count of rounds stays exact as a double. No solve gets that far.
constexpr double kMostExactRounds = 0x1p52;
// The proof needs one scale for each power of 1 + alpha; a few more cost almost nothing. The limit
// is for a tolerance near 0.
constexpr double kLinksPerPower = 4;
constexpr double kMostPowers = 1024;

// The public row makes the heaviest packing loads at least 1·y, and none is above width times that.
// So in the average, where 1·y = 1, the proof's scale is from 1 / width to 1, times 1 + alpha.
Grid scalesOf(const TheoremConstants& constants, double alpha) {
  const double links =
      std::ceil(kLinksPerPower *
                (1 + std::min(std::log(constants.packingWidth) / std::log1p(alpha), kMostPowers))) +
      1;
  return {-std::log2(constants.packingWidth), std::log2(1 + alpha), static_cast<int>(links)};
}

// What an exponential mechanism may lose, in rows, except with chance `beta`.
double lossOf(const Receipt& receipt, const char* step, double candidates, double beta) {
  return receipt.noise(step) * (std::log(candidates) - std::log(beta));
}

double columnPenalty(const Receipt& receipt, const Shape& shape, const Options& options) {
  return std::ceil(lossOf(receipt, kColumnStep, static_cast<double>(columnLevels(options).count()),
                          kShareOfBeta * options.beta / shape.cols));
}

// s rows on each side, what the final scale loses, and the rows that MaxEstimator filters out. If a
// side has no more than s rows, nothing is promised of any row.
double mixedViolations(const Receipt& receipt, const Shape& shape, const Options& options,
                       const TheoremConstants& constants) {
  const int links = scalesOf(constants, options.tolerance).links;
  double rows =
      2 * constants.s + lossOf(receipt, kFinalScaleStep, links, kShareOfBeta * options.beta);
  if (constants.clipped) {
    rows += shape.cols * columnPenalty(receipt, shape, options) *
            static_cast<double>(columnLevels(options).count());
  }
  const bool defined =
      constants.s < static_cast<double>(std::min(shape.packingRows, shape.coveringRows));
  return std::clamp(std::ceil(rows), defined ? 0 : static_cast<double>(shape.people()),
                    kAstronomical);
}

// Algorithms 1 and 2.
Vector solvePure(const Task& task, const TheoremConstants& constants, Iterate& x) {
  const Box& box = x.box();
  const std::optional<double>& target = task.options.target;
  const bool packing = task.shape.kind == Kind::Packing;
  const double width = packing ? constants.packingWidth : constants.coveringWidth;
  x.restart(
      box.unitFor(target ? box.totalAt(*target) : box.totalOf(runPureStages(task, kTrialStep, x))));
  runPure(task,
          {.rounds = static_cast<int64_t>(constants.rounds),
           .weighting = {width, static_cast<int64_t>(constants.s)},
           .eta = constants.step,
           .oracle = {.looseness = kPaperLooseness}},
          x);
  // A clamped entry can only hide in a column with so small a share.
  const double small = packing && constants.clipped ? 2 / width : 0;
  return box.point(box.scaled(withoutSmallColumns(x, small), 0));
}

// Algorithms 3 and 4. In units of 4 d / M_j, the second is the first with other widths.
Vector solveMixed(const Task& task, const TheoremConstants& constants, Iterate& x) {
  const Box& box = x.box();
  if (constants.clipped) {
    const double penalty = columnPenalty(task.schedule.receipt, task.shape, task.options);
    x.restart(box.unitFor(constants.packingWidth) / estimateColumnMaxima(task, box, penalty));
  } else {
    x.restart(box.unitFor(*task.options.known.total));
  }
  const auto s = static_cast<int64_t>(constants.s);
  const Excess excess = constants.clipped ? Excess::ZeroTheRow : Excess::Clamp;
  runMixed(task,
           {.rounds = static_cast<int64_t>(constants.rounds),
            .packing = {constants.packingWidth, s, excess, /*publicEntry=*/1},
            .covering = {constants.coveringWidth, s},
            .step = constants.step,
            .shift = {constants.shift},
            .oracle = {.looseness = kPaperLooseness}},
           x);
  return box.point(
      scaledToFewest(task, box, x.average(), scalesOf(constants, task.options.tolerance)));
}

}  // namespace

Schedule scheduleTheorem(const Shape& shape, const Options& options) {
  Schedule schedule{0, blankReceipt(options)};
  Receipt& receipt = schedule.receipt;
  const double budget = receipt.rho;
  const bool mixed = shape.kind == Kind::Mixed;
  const bool clipped = theoremConstants(shape, options, budget).clipped;
  if (mixed && clipped) {
    receipt.steps.push_back(
        {kColumnStep, Mechanism::Exponential, shape.cols, kMaximaShare * budget});
  }
  if (!mixed && !options.target) {
    scheduleStages(shape, options, kTrialShare * budget, kTrialStep, schedule);
  }
  const size_t oracle = receipt.steps.size();
  if (mixed) {
    receipt.steps.push_back({kFinalScaleStep, Mechanism::Exponential, 1, kScaleShare * budget});
  }
  receipt.steps.push_back({kCertificateStep, Mechanism::Gaussian, 1, kCountShare * budget});
  double others = 0;
  for (const Step& step : receipt.steps) others += step.rho;

  const TheoremConstants constants = theoremConstants(shape, options, budget - others);
  const auto rounds = static_cast<int64_t>(std::min(constants.rounds, kMostExactRounds));
  receipt.steps.insert(receipt.steps.begin() + static_cast<ptrdiff_t>(oracle),
                       {kOracleStep, Mechanism::Exponential, rounds, constants.oracleRho});
  receipt.rho = std::min(budget, others + constants.oracleRho);
  schedule.rounds += rounds;

  const double violations =
      mixed ? mixedViolations(receipt, shape, options, constants) : constants.s;
  schedule.fewestViolations = violations;
  schedule.theorem = {constants.rounds, violations,
                      violations >= static_cast<double>(shape.people())};
  return schedule;
}

Proposal solveTheorem(const Task& task, Iterate& x) {
  const TheoremConstants constants =
      theoremConstants(task.shape, task.options, task.schedule.receipt.step(kOracleStep).rho);
  return {{task.shape.kind == Kind::Mixed ? solveMixed(task, constants, x)
                                          : solvePure(task, constants, x)}};
}

}  // namespace plp::mwu
