#include "solvers/load_share/schedule.h"

#include <algorithm>

#include "privacy/mechanisms.h"
#include "solvers/certificate.h"
#include "solvers/load_share/load_share.h"

namespace plp {
namespace load_share {
namespace {

// Shares of rho. The rounds get the rest.
constexpr double kPolishShare = 0.02;
constexpr double kFinalShare = 0.13;
constexpr double kCertificateShare = 0.27;

// The survey and the start weigh up a large part of all rows, so they need little. Their noise
// should be this many times smaller than the number of rows; each takes at most kMostForSetUp.
constexpr double kRowsPerSurveyNoise = 250;
constexpr double kRowsPerStartNoise = 130;
constexpr double kLeastForSetUp = 0.01;
constexpr double kMostForSetUp = 0.05;

// In units of the noise of one count that takes the whole budget. Below these, the flat tails of
// the two scale searches would often swallow the answer.
constexpr double kFewestViolations = 24;
constexpr double kFewestRows = 300;

// Rounds grow with the square root of the signal (allowed rows per noise), from the fewest that
// converge, and only while the matrix is small enough for them to take no noticeable time.
constexpr double kFewestRounds = 40;
constexpr double kMostRounds = 160;
constexpr double kSignalOfFewestRounds = 300;
constexpr double kEntriesInExtraRounds = 2.5e8;

// However little noise there is, a subset is sized as if there were this much, and keeps this many
// rows for each variable. Otherwise sampling error would take over.
constexpr double kSamplingNoise = 40;
constexpr double kSampledPerVariable = 200;

// How far below a half chance of passing to aim, in rung noises.
constexpr double kCaution = 1;

int64_t roundsFor(const Shape& shape, double signal) {
  const double affordable = kEntriesInExtraRounds / static_cast<double>(shape.rows()) / shape.cols;
  const double useful = kFewestRounds * std::sqrt(signal / kSignalOfFewestRounds);
  return static_cast<int64_t>(std::clamp(std::min(useful, affordable), kFewestRounds, kMostRounds));
}

}  // namespace

Subset subsetFor(const Task& task, double count, double noise, double clearance, int64_t turn) {
  const double needed = clearance * std::max(noise, kSamplingNoise);
  const double rows = static_cast<double>(task.shape.rows());
  const double share = std::max(needed / count, kSampledPerVariable * task.shape.cols / rows);
  size_t piles = task.rows.sides[0].piles;
  for (const RowStore& store : task.rows.sides) piles = std::min(piles, store.piles);
  const auto width =
      static_cast<size_t>(std::ceil(std::min(share, 1.0) * static_cast<double>(piles)));
  // Each turn renews a third of the piles, so the rest are still in the processor's cache.
  const Sample sample{piles, static_cast<size_t>(turn) * ((width + 2) / 3) % piles, width};
  return {sample,
          static_cast<double>(task.rows.count(sample)) / static_cast<double>(task.shape.rows())};
}

double noiseOf(const Task& task, std::string_view step) {
  return noiseScale(task.schedule.receipt.rhoPerUse(step));
}

double rungNoise(const Task& task) { return certificateNoise(task.schedule.receipt, kRungs); }

double aimOf(const Task& task) {
  const double margin = certificateMargin(task.schedule.receipt, task.options.beta, kRungs);
  return std::max(0.0, task.allowed() - margin - kCaution * rungNoise(task));
}

}  // namespace load_share

Schedule scheduleLoadShare(const Shape& shape, const Options& options) {
  using namespace load_share;
  Receipt receipt = blankReceipt(options);
  const auto rows = static_cast<double>(shape.rows());
  const double noise = noiseScale(receipt.rho) * options.rowsPerPerson;
  const int64_t rounds = roundsFor(shape, options.maxViolated * rows / noise);

  double left = 1;
  const auto spend = [&](const char* name, Mechanism mechanism, int64_t count, double share) {
    receipt.steps.push_back({name, mechanism, count, share * receipt.rho});
    left -= share;
  };
  const auto setUpShare = [&](int uses, double rowsPerNoise) {
    return std::clamp(uses * std::pow(rowsPerNoise * noise / rows, 2), kLeastForSetUp,
                      kMostForSetUp);
  };
  const bool mixed = shape.kind == Kind::Mixed;
  const int surveys = balancingPasses(shape.kind) + (shape.kind == Kind::Packing ? 2 : 0);
  const int starts = mixed ? 1 : 3;
  // With a target, or nothing to optimise, the certificate has no scale to choose.
  const double certificateShare = kCertificateShare / (mixed || options.target ? 2 : 1);
  const double polishShare = mixed || options.target ? 0 : kPolishShare;
  spend(kSurveyStep, Mechanism::Gaussian, surveys,
        setUpShare(surveys, mixed ? 4 * kRowsPerSurveyNoise : kRowsPerSurveyNoise));
  spend(kStartStep, Mechanism::Exponential, starts, setUpShare(starts, kRowsPerStartNoise));
  spend(kRoundsStep, Mechanism::Gaussian, rounds,
        left - polishShare - kFinalShare - certificateShare);
  if (polishShare > 0) spend(kPolishStep, Mechanism::Exponential, 1, polishShare);
  spend(kFinalStep, Mechanism::Exponential, 1, kFinalShare);
  spend(kCertificateStep, Mechanism::Gaussian, 1, certificateShare);

  // A smaller beta widens the certificate's margin.
  const double margin = certificateMargin(receipt, options.beta, kRungs);
  const double fewest = std::max({kFewestViolations * noise, 3 * margin, 1.0});
  return {rounds, receipt, rows >= kFewestRows * noise ? fewest : rows};
}

}  // namespace plp
