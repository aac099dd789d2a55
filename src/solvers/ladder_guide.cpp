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
// In sigmas: one reading that is this far over an allowance rules its rung out.
constexpr double kWall = 3;

}  // namespace

LadderGuide::LadderGuide(const Task& task, const Proposal& proposal, double z)
    : byGroup_(task.options.maxViolatedPerGroup.has_value()),
      readings_(static_cast<double>(task.schedule.receipt.step(kCertificateStep).count)),
      wall_(static_cast<size_t>(proposal.offsets.size())),
      cleared_(wall_) {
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
  // Groups read one rung at a time, and have no reading to spare for a probe.
  if (!byGroup_) cleared_ = next(Points(wall_, Vector::Constant(1, -z)), std::lround(readings_))[0];
}

std::vector<size_t> LadderGuide::next(const Points& leads, int64_t left) const {
  if (rooms_.empty()) return {0};
  const auto readings = static_cast<double>(left);
  const double forHope = std::lerp(kLastHopeful, kFirstHopeful, readings / readings_);
  double forLikely = std::lerp(kLastLikely, kFirstLikely, readings / readings_);
  if (left == 1) forLikely = kSure;
  if (byGroup_) forLikely = (forLikely + forHope) / 2;
  Vector safety(wall_);
  Vector lead = leads[0];
  for (size_t rung = 0; rung < wall_; ++rung) {
    // A rung passes only if the safer ones do, and they will get the same readings.
    lead = lead.min(leads[rung]);
    const double doubt = kDoubt * readings * std::abs(covariance_[rung].data()[rung]);
    safety.data()[rung] =
        (lead + std::sqrt(readings) * rooms_[rung]).minCoeff() / std::sqrt(1 + doubt);
  }
  // A small group has little room even at the safest rung, so that may be no better than others.
  const auto boldestWith = [&](double wanted) {
    size_t rung = wall_ - 1;
    while (safety.data()[rung] < std::min(wanted, safety.maxCoeff() - kNoBetter)) --rung;
    return rung;
  };
  const size_t likely = std::min(boldestWith(forLikely), cleared_);
  size_t hopeful = boldestWith(forHope);
  // Halving finds a wall. A probe at the last reading would be of no use.
  if (wall_ < rooms_.size()) hopeful = std::min(hopeful, (cleared_ + wall_) / 2);
  if (left == 1) hopeful = std::min(hopeful, cleared_);
  if (byGroup_ || likely == hopeful) return {likely};
  return {likely, hopeful};
}

void LadderGuide::observe(size_t rung, const Vector& rooms, size_t rungs) {
  if (rooms_.empty()) return;
  if (isProbe(rung) && rooms.minCoeff() < -kWall) {
    wall_ = rung;
    return;
  }
  cleared_ = std::max(cleared_, rung);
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
