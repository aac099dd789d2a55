#include "solvers/load_share/schedule.h"

#include <algorithm>

#include "solvers/certificate.h"
#include "solvers/finish.h"
#include "solvers/load_share/load_share.h"

namespace plp {
namespace load_share {
namespace {

constexpr double kUsualSignal = 8;

// Shares of rho.
constexpr double kDirectionShare = 0.02;
constexpr double kClipShare = 0.02;
constexpr double kTotalShare = 0.12;
// With no allowance to spend: the final choice, and a certificate that decides the status or as a
// rule only reports.
constexpr double kPlainChoiceShare = 0.1;
constexpr double kDecidingShare = 0.15;
constexpr double kReportingShare = 0.04;
constexpr double kGroupSizesShare = 0.01;
// Bounds the share of a group of 5,000 to within 2 points at epsilon 1.
constexpr double kGroupReportShare = 0.07;

// The survey and the start weigh up a large part of all people, so they need little: enough for
// their noise to be this many times smaller than the number of people, within these shares.
constexpr double kPeoplePerSurveyNoise = 250;
constexpr double kPeoplePerStartNoise = 130;
constexpr double kLeastForSetUp = 0.01;
constexpr double kMostForSetUp = 0.05;

// In units of the noise of one count that takes the whole budget. Below the first two, the flat
// tails of the searches for a scale would often swallow the answer. With no allowance to spend,
// the answer need only beat one that ignores the rows.
constexpr double kFewestViolations = 24;
constexpr double kFewestPeople = 300;
constexpr double kFewestPeopleToServe = 40;
constexpr double kFewestVoters = 10;
// Likewise, for each unit of the certificate's z.
constexpr double kFewestPerMargin = 8.9;

// Past kUsualRounds, only while the matrix is small enough for them to take no noticeable time.
constexpr double kFewestRounds = 12;
constexpr double kUsualRounds = 40;
constexpr double kMostRounds = 200;
constexpr double kEntriesInExtraRounds = 2.5e8;

// However little noise there is, a sample is sized as if there were this much, and keeps this many
// people for each variable. Otherwise sampling error would take over.
constexpr double kSamplingNoise = 40;
constexpr double kSampledPerVariable = 200;

// Of a large input, enough people are stored for the usual count to stand this many sigmas clear,
// and this many for each variable. A second pass over the rows pays if that is a small share of
// them.
constexpr double kStoredClearance = 500;
constexpr double kStoredPerVariable = 1000;
constexpr double kMostWorthStreaming = 0.4;

int64_t roundsFor(const Shape& shape, const Options& options, double rho) {
  const Tuning& tuning = options.tuning;
  const double signal = signalOf(shape, options, rho);
  const double useful = shape.yesOrNo
                            ? tuning.sets.rounds * std::pow(signal, tuning.sets.roundsPower)
                            : tuning.rounds * std::pow(signal, tuning.roundsPower);
  const double affordable =
      kEntriesInExtraRounds / static_cast<double>(shape.people()) / shape.cols;
  return static_cast<int64_t>(std::clamp(useful, shape.yesOrNo ? 2 : kFewestRounds,
                                         std::clamp(affordable, kUsualRounds, kMostRounds)));
}

// A person's rows may lie anywhere, and a small group needs all its people, so those are all
// stored.
double storedShareOf(const Shape& shape, const Options& options, const Receipt& receipt) {
  const auto people = static_cast<double>(shape.people());
  const double count = kStoredClearance * std::max(receipt.noise(kRoundsStep), kSamplingNoise);
  const double share =
      std::max(count / usualCount(shape, options), kStoredPerVariable * shape.cols / people);
  return shape.byPerson() || options.maxViolatedPerGroup || !(share < kMostWorthStreaming) ? 1
                                                                                           : share;
}

}  // namespace

double usualCount(const Shape& shape, const Options& options) {
  const double share =
      spendsAllowance(shape, options) ? options.maxViolated : Options{}.maxViolated;
  return share * static_cast<double>(shape.people());
}

double signalOf(const Shape& shape, const Options& options, double rho) {
  const double noise = noiseScale(rho) * options.rowsPerPerson;
  // Each group with a cap is measured apart, and their noise adds up.
  const double groups = options.maxViolatedPerGroup ? shape.groups : 1;
  return usualCount(shape, options) / noise / std::sqrt(groups) / shape.cols / kUsualSignal;
}

Sample sampleFor(const Task& task, double count, double noise, double clearance, int64_t turn) {
  const double needed = clearance * std::max(noise, kSamplingNoise);
  const double share =
      std::max(needed / count, kSampledPerVariable * task.shape.cols / task.people());
  Sample sample = task.data.stored();
  sample.width = static_cast<size_t>(
      std::ceil(std::min(1.0, share / sample.share()) * static_cast<double>(sample.piles)));
  // Each turn renews a third of the piles, so the rest are still in the processor's cache.
  sample.offset = static_cast<size_t>(turn) * ((sample.width + 2) / 3) % sample.piles;
  return sample;
}

}  // namespace load_share

Schedule scheduleLoadShare(const Shape& shape, const Options& options) {
  using namespace load_share;
  const Tuning& tuning = options.tuning;
  Receipt receipt = blankReceipt(options);
  const auto people = static_cast<double>(shape.people());
  const double noise = noiseScale(receipt.rho) * options.rowsPerPerson;

  double left = 1;
  const auto spend = [&](const char* name, Mechanism mechanism, int64_t count, double share) {
    receipt.steps.push_back({name, mechanism, count, share * receipt.rho});
    left -= share;
  };
  const auto setUp = [&](const char* name, Mechanism mechanism, int uses, double peoplePerNoise) {
    const double share = uses * std::pow(peoplePerNoise * noise / people, 2);
    spend(name, mechanism, uses, std::clamp(share, kLeastForSetUp, kMostForSetUp));
  };
  const bool mixed = shape.kind == Kind::Mixed;
  // Yes-or-no choices have no scale to find.
  if (!shape.yesOrNo) {
    setUp(kSurveyStep, Mechanism::Gaussian,
          balancingPasses(shape.kind) + (shape.kind == Kind::Packing ? 3 : 0),
          (mixed ? 4 : 1) * kPeoplePerSurveyNoise);
    setUp(kStartStep, Mechanism::Exponential,
          shape.goal == Goal::None ? 1
          : mixed                  ? 2
                                   : 3,
          kPeoplePerStartNoise);
  }
  if (shape.total) spend(kClipStep, Mechanism::Exponential, 1, kClipShare);
  if (shape.total) spend(kTotalStep, Mechanism::Gaussian, 1, kTotalShare);
  if (shape.groups > 0) {
    spend(kGroupsStep, Mechanism::Gaussian, 1,
          options.maxViolatedPerGroup ? kGroupSizesShare : kGroupReportShare);
  }

  const bool spends = spendsAllowance(shape, options);
  const double odds = tuning.finishOdds *
                      (options.maxViolatedPerGroup ? tuning.groupFinishOdds : 1) *
                      std::pow(32.0 / shape.cols, tuning.finishPower);
  double choiceShare = tuning.choiceShare * odds / (1 + odds);
  double certificateShare = odds / (1 + odds) - choiceShare;
  if (!spends) {
    choiceShare = shape.yesOrNo ? tuning.sets.choiceShare : kPlainChoiceShare;
    const bool decides = options.maxViolatedPerGroup || !shape.serves();
    certificateShare = decides ? kDecidingShare : kReportingShare;
  }
  const double directionShare = spends && !shape.yesOrNo ? kDirectionShare : 0;
  const double correctionShare =
      options.maxViolatedPerGroup && !shape.yesOrNo ? tuning.correctionShare : 0;
  const double rest = left - directionShare - correctionShare;
  const int64_t rounds = roundsFor(shape, options, receipt.rho);
  spend(kRoundsStep, Mechanism::Gaussian, rounds, rest * (1 - choiceShare - certificateShare));
  if (correctionShare > 0)
    spend(kCorrectionStep, Mechanism::Gaussian, kCorrections, correctionShare);
  if (directionShare > 0) spend(kDirectionStep, Mechanism::Exponential, 1, directionShare);
  spend(kFinalStep, Mechanism::Exponential, 1, rest * choiceShare);
  spend(kCertificateStep, Mechanism::Gaussian, 1, left);

  const double stored = storedShareOf(shape, options, receipt);
  if (shape.serves() || (shape.yesOrNo && options.target)) {
    return {rounds,
            receipt,
            (shape.yesOrNo ? kFewestVoters : kFewestPeopleToServe) / 2 * noise,
            {},
            stored};
  }
  const double fewest =
      noise * std::max(kFewestViolations, kFewestPerMargin * normalQuantile(options.beta));
  return {rounds,
          receipt,
          people >= kFewestPeople * noise ? std::max(fewest, 1.0) : people,
          {},
          stored};
}

}  // namespace plp
