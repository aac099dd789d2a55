#include "solvers/ladder_guide.h"

#include <cmath>

#include "solvers/certificate.h"

namespace plp {
namespace {

// How far the steepness that spaced the rungs may be off, as a share.
constexpr double kSteepnessError = 0.5;
// The variance of the people between two rungs, over their number. It is 1 if there are no ties.
constexpr double kLumpiness = 3;
// A reading at too bold a rung spoils the evidence of the safer ones, so doubt weighs extra.
constexpr double kDoubt = 1.2;
// In sigmas: by how much the likely rung and the hopeful one should be expected to pass, at the
// first reading and at the last. With groups, the one rung that is read lies between them.
constexpr double kFirstLikely = 1;
constexpr double kLastLikely = 0.5;
constexpr double kFirstHopeful = 0.1;
constexpr double kLastHopeful = -1;
// The last reading must leave some rung that passes.
constexpr double kSure = 3;
constexpr double kNoBetter = 0.25;

}  // namespace

LadderGuide::LadderGuide(const Task& task, const Proposal& proposal)
    : byGroup_(task.options.maxViolatedPerGroup.has_value()),
      readings_(static_cast<double>(task.schedule.receipt.step(kCertificateStep).count)) {
  const double noise = certificateNoise(task.options, task.schedule.receipt) * std::sqrt(readings_);
  const Vector& offsets = proposal.offsets;
  for (const double offset : offsets) {
    rooms_.emplace_back(Vector::Constant(proposal.aims.groups.size() + 1,
                                         (proposal.aims.heldBack - offset) / noise));
    const Vector between = (offsets.abs() + std::abs(offset) - (offsets - offset).abs()) / 2;
    covariance_.emplace_back((proposal.error * proposal.error + kLumpiness * between +
                              kSteepnessError * kSteepnessError * offset * offsets) /
                             (noise * noise));
  }
}

std::vector<size_t> LadderGuide::next(const Points& leads, int64_t left) const {
  if (rooms_.empty()) return {0};
  const auto readings = static_cast<double>(left);
  const double forHope = std::lerp(kLastHopeful, kFirstHopeful, readings / readings_);
  double forLikely = std::lerp(kLastLikely, kFirstLikely, readings / readings_);
  if (left == 1) forLikely = kSure;
  if (byGroup_) forLikely = (2 * forLikely + forHope) / 3;
  Vector safety(rooms_.size());
  Vector lead = leads[0];
  for (size_t rung = 0; rung < rooms_.size(); ++rung) {
    // A rung passes only if the safer ones do, and they will get the same readings.
    lead = lead.min(leads[rung]);
    const double doubt = kDoubt * readings * std::abs(covariance_[rung].data()[rung]);
    safety.data()[rung] =
        (lead + std::sqrt(readings) * rooms_[rung]).minCoeff() / std::sqrt(1 + doubt);
  }
  // A small group has little room even at the safest rung, so that may be no better than others.
  const auto boldestWith = [&](double wanted) {
    size_t rung = rooms_.size() - 1;
    while (safety.data()[rung] < std::min(wanted, safety.maxCoeff() - kNoBetter)) --rung;
    return rung;
  };
  const size_t likely = boldestWith(forLikely);
  const size_t hopeful = boldestWith(forHope);
  if (byGroup_ || likely == hopeful) return {likely};
  return {likely, hopeful};
}

void LadderGuide::observe(size_t rung, const Vector& rooms, size_t rungs) {
  if (rooms_.empty()) return;
  // Two rungs that are read together share half of their noise, and so say less.
  const Vector shared = covariance_[rung];
  const Vector gain = shared / (shared.data()[rung] + std::sqrt(rungs));
  const Vector surprise = rooms - rooms_[rung];
  for (size_t other = 0; other < rooms_.size(); ++other) {
    rooms_[other] += gain.data()[other] * surprise;
    covariance_[other] -= gain.data()[other] * shared;
  }
}

}  // namespace plp
