#include "solvers/load_share/schedule.h"

#include <algorithm>

#include "solvers/certificate.h"
#include "solvers/finish.h"
#include "solvers/load_share/load_share.h"

namespace plp {
namespace load_share {
namespace {

constexpr double kUsualSignal = 8;
constexpr double kMostUndershoot = 0.1;  // of the aim

// Shares of rho.
constexpr double kClipShare = 0.02;
constexpr double kTotalShare = 0.12;
// With no allowance to spend: the final choice, and a certificate that decides the status or as a
// rule only reports.
constexpr double kPlainChoiceShare = 0.2;
constexpr double kDecidingShare = 0.15;
constexpr double kReportingShare = 0.04;
// Bounds the share of a group of 5,000 to within 2 points at epsilon 1.
constexpr double kGroupReportShare = 0.07;

// The survey and the start weigh up a large part of all people, so they need little: enough for
// their noise to be this many times smaller than the number of people, within these shares.
constexpr double kPeoplePerNoise = 160;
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
constexpr double kUsualRounds = 30;
constexpr double kMostRounds = 200;
constexpr double kEntriesInExtraRounds = 1.9e8;

int64_t roundsFor(const Shape& shape, const Options& options, double signal) {
  const Tuning& tuning = options.tuning;
  const double useful = tuning.rounds * std::pow(signal, tuning.roundsPower);
  const double affordable =
      kEntriesInExtraRounds / static_cast<double>(shape.people()) / shape.cols;
  return static_cast<int64_t>(
      std::clamp(useful, kFewestRounds, std::clamp(affordable, kUsualRounds, kMostRounds)));
}

double fewestViolationsFor(const Shape& shape, const Options& options, double noise) {
  // Where maxViolated decides only the status, half of the people stand in for the allowance.
  if (shape.serves() || (shape.yesOrNo && options.target))
    return (shape.yesOrNo ? kFewestVoters : kFewestPeopleToServe) / 2 * noise;
  const auto people = static_cast<double>(shape.people());
  const double fewest =
      noise * std::max(kFewestViolations, kFewestPerMargin * normalQuantile(options.beta));
  return people >= kFewestPeople * noise ? std::max(fewest, 1.0) : people;
}

}  // namespace

double workingCount(const Task& task, double aim, double progress) {
  const double sigma = std::sqrt(2.0) * task.noise(kRoundsStep);
  const double noise = sigma * std::sqrt(task.shape.cols);
  if (!spendsAllowance(task.shape, task.options)) {
    // The count is whatever it comes to; this is the least that is worth reading.
    aim = Taper{task.people() / 25, task.people() / 500}.at(progress) + noise / 2;
  } else if (!task.shape.hasRules) {
    // A larger scale can use up spare room, but no scale wins back people whom x has given up.
    aim -= progress * std::min(kSignificant * sigma, kMostUndershoot * aim);
  }
  const double extra = task.options.tuning.extraCount * (1 - progress) * (1 - progress) * noise;
  return std::min(aim + 1 + extra, std::max(kMostMissing * task.people(), aim));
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
    const int surveys = balancingPasses(shape.kind) + (shape.kind == Kind::Packing ? 2 : 0);
    const int starts = shape.goal == Goal::None ? 1 : mixed ? 2 : 3;
    setUp(kSurveyStep, Mechanism::Gaussian, surveys, (mixed ? surveys : 1) * kPeoplePerNoise);
    setUp(kStartStep, Mechanism::Exponential, starts, kPeoplePerNoise);
  }
  if (shape.total) spend(kClipStep, Mechanism::Exponential, 1, kClipShare);
  if (shape.total) spend(kTotalStep, Mechanism::Gaussian, 1, kTotalShare);
  if (shape.groups > 0) {
    spend(kGroupsStep, Mechanism::Gaussian, 1,
          options.maxViolatedPerGroup ? kLeastForSetUp : kGroupReportShare);
  }
  if (triesVariants(shape, options))
    spend(kVariantsStep, Mechanism::Exponential, 2, tuning.variantsShare);

  const bool spends = spendsAllowance(shape, options);
  // Each group with a cap is measured apart, and their noise adds up.
  const double groups = options.maxViolatedPerGroup ? shape.groups : 1;
  const double signal =
      usualCount(shape, options) / noise / std::sqrt(groups) / shape.cols / kUsualSignal;
  const double odds = (options.maxViolatedPerGroup ? tuning.groupFinishOdds : tuning.finishOdds) *
                      std::pow(32.0 / shape.cols, tuning.finishPower) *
                      std::pow(std::clamp(signal, 1e-3, 1e3), tuning.finishSignalPower);
  const bool decides = options.maxViolatedPerGroup || !shape.serves();
  const double finishShare =
      spends ? odds / (1 + odds) : kPlainChoiceShare + (decides ? kDecidingShare : kReportingShare);
  // A choice among sets decides more than a scale.
  const double choicePart = (shape.yesOrNo ? 3 : 1) * tuning.choiceShare;
  const double choiceShare = left * (spends ? choicePart * finishShare : kPlainChoiceShare);
  const int64_t rounds = roundsFor(shape, options, signal);
  const double roundsShare = left * (1 - finishShare);
  const double roundNoise = noise * std::sqrt(static_cast<double>(rounds) / roundsShare);
  Schedule schedule{rounds, {}, 0, {}, storedFor(shape, options, roundNoise)};
  schedule.samples = samplesFor(shape, options, schedule, roundNoise);
  size_t reads = 0;
  for (const Sample& sample : schedule.samples) reads += sample.width;
  const auto uses = static_cast<int64_t>((reads - 1) / schedule.stored.piles + 1);
  schedule.signal = signal * std::sqrt(static_cast<double>(rounds) / static_cast<double>(uses));
  spend(kRoundsStep, Mechanism::Gaussian, uses, roundsShare);
  spend(kFinalStep, Mechanism::Exponential, 1, choiceShare);
  spend(kCertificateStep, Mechanism::Gaussian, spends ? kReadings : 1, left);
  schedule.receipt = receipt;
  schedule.fewestViolations = fewestViolationsFor(shape, options, noise);
  return schedule;
}

}  // namespace plp
