#include "solvers/dense_mwu/tuned_schedule.h"

#include <algorithm>
#include <cmath>

#include "solvers/certificate.h"
#include "solvers/dense_mwu/algorithms.h"
#include "solvers/dense_mwu/estimates.h"
#include "solvers/dense_mwu/rounding.h"
#include "solvers/dense_mwu/runaway.h"

namespace plp::mwu {
namespace {

// Shares of the budget; the oracle takes the rest. The estimates need only be within a factor of
// two, but noise in the final scale and the certificate is paid for in rows that could have been
// violated.
constexpr double kColumnShare = 0.15;
constexpr double kTotalShare = 0.04;
constexpr double kWidthShare = 0.02;
constexpr double kEnoughShare = 0.015;
constexpr double kRoundingShare = 0.04;
constexpr double kRunawayShare = 0.015;
constexpr double kFinalScaleShare = 0.06;
constexpr double kCertificateShare = 0.08;

// The weights average over the worst s rows, and that average is near the load of the (s / e)-th.
constexpr double kSPerAllowedRow = 2.5;
// With a target, maxViolated must not steer the answer, so its default stands in.
constexpr double kShareForTarget = 0.05;
// A mixed problem has no allowance to spend, and does best with this range of each side.
constexpr double kLeastMixedShare = 0.1;
constexpr double kMostMixedShare = 0.3;
// The least s, in units of the whole budget's noise. Below it a blunter s gives the better answer.
// A mixed score is a difference of two sums, and needs more.
constexpr double kPureSignal = 1000;
constexpr double kMixedSignal = 2500;
// With half of the rows below this, even the narrowest width leaves the oracle mostly noise.
constexpr double kSignalForTarget = 100;

// More rounds resolve x more finely and leave each less budget. Quality is flat around this many
// per square root of s / noise. The upper limit is for speed, and yields to many variables.
constexpr double kRoundsPerRootSignal = 8;
constexpr double kFewestRounds = 120;
constexpr double kUsualMostRounds = 300;
constexpr double kRoundsPerVariable = 3;
constexpr double kMostRounds = 1500;

// The oracle's temperature at the widest, where a good column scores about 1.
constexpr double kHeat = 0.3;
// At the narrow end a column must still stand out; at the wide end 15 bits must still resolve it.
constexpr double kNarrowest = 2;
constexpr double kWidest = 1024;

// Standard deviations of the certificate, and temperatures of the final scale, kept in hand. Few
// solves then end uncertified by bad luck.
constexpr double kSafety = 2;

// The noise, in rows, of a release that spent the whole budget.
double noiseOf(const Receipt& receipt) {
  return noiseScale(receipt.rho) * static_cast<double>(receipt.rowsPerPerson);
}

int64_t roundsOf(const Shape& shape, const Options& options, const Receipt& receipt) {
  const Side side = shape.kind == Kind::Covering ? Side::Covering : Side::Packing;
  const double signal =
      static_cast<double>(tunedS(shape, options, receipt, side)) / noiseOf(receipt);
  const double forSignal = std::max(kRoundsPerRootSignal * std::sqrt(signal), kFewestRounds);
  const double forVariables = std::min(kRoundsPerVariable * shape.cols, kMostRounds);
  const double rounds = std::max(std::min(forSignal, kUsualMostRounds), forVariables);
  return kStages * static_cast<int64_t>(rounds / kStages);
}

}  // namespace

int64_t tunedS(const Shape& shape, const Options& options, const Receipt& receipt, Side side) {
  const auto rows = static_cast<double>(shape.rows(side));
  const double share = options.target ? kShareForTarget : options.maxViolated;
  const double s =
      shape.kind == Kind::Mixed
          ? std::clamp(kMixedSignal * noiseOf(receipt), kLeastMixedShare * rows,
                       kMostMixedShare * rows)
          : std::min(std::max(kSPerAllowedRow * share * rows, kPureSignal * noiseOf(receipt)),
                     rows / 2);
  return static_cast<int64_t>(std::ceil(s));
}

double widestFor(const Receipt& receipt, const char* oracleStep, int64_t s) {
  return std::clamp(kHeat * static_cast<double>(s) / receipt.noise(oracleStep), kNarrowest,
                    kWidest);
}

double finalMargin(const Receipt& receipt, double beta) {
  return normalQuantile(beta) * receipt.noise(kCertificateStep) +
         kSafety * (receipt.noise(kCertificateStep) + receipt.noise(kFinalScaleStep));
}

void scheduleStages(const Shape& shape, const Options& options, double rho, const char* oracleStep,
                    Schedule& schedule) {
  std::vector<Step>& steps = schedule.receipt.steps;
  double left = rho;
  const auto add = [&](const char* name, int count, double share) {
    steps.push_back({name, Mechanism::Exponential, count, share * rho});
    left -= share * rho;
  };
  const bool mixed = shape.kind == Kind::Mixed;
  const bool knowsStart = mixed && !options.clip && options.known.total;
  if (mixed && options.clip) add(kColumnStep, shape.cols, kColumnShare);
  if (!options.target) add(kTotalStep, knowsStart ? kStages : kStages + 1, kTotalShare);
  if (!options.clip && !options.known.maxEntry) {
    add(kWidthStep, mixed ? 2 * kStages : kStages, kWidthShare);
  }
  schedule.rounds = roundsOf(shape, options, schedule.receipt);
  steps.push_back({oracleStep, Mechanism::Exponential, schedule.rounds, left});
}

Schedule scheduleTuned(const Shape& shape, const Options& options) {
  Schedule schedule{0, blankReceipt(options)};
  Receipt& receipt = schedule.receipt;
  std::vector<Step> finish;
  double left = receipt.rho;
  const auto add = [&](const char* name, Mechanism mechanism, int count, double share) {
    finish.push_back({name, mechanism, count, share * receipt.rho});
    left -= share * receipt.rho;
  };
  if (!options.target) {
    add(kFinalScaleStep, Mechanism::Exponential, 1, kFinalScaleShare);
    if (shape.kind == Kind::Covering) {
      add(kEnoughStep, Mechanism::Exponential, 1, kEnoughShare);
      add(kRoundingStep, Mechanism::Exponential, 1, kRoundingShare);
    }
    if (shape.kind == Kind::Packing) {
      add(kRunawayStep, Mechanism::Gaussian, kSuspects, kRunawayShare);
    }
  }
  add(kCertificateStep, Mechanism::Gaussian, 1, kCertificateShare);
  scheduleStages(shape, options, left, kOracleStep, schedule);
  receipt.steps.insert(receipt.steps.end(), finish.begin(), finish.end());
  // The final scale then aims at half of the allowance or more. With a target there is no such
  // step, and the oracle alone must be heard.
  schedule.fewestViolations =
      options.target ? kSignalForTarget * noiseOf(receipt) : 2 * finalMargin(receipt, options.beta);
  return schedule;
}

}  // namespace plp::mwu
