#include "solvers/certificate.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"
#include "solvers/evidence.h"
#include "solvers/ladder_guide.h"

namespace plp {
namespace {

// Of beta, the share for the tests along a ladder. The rest backs a bound on every rung at once,
// which is the tighter statement when far fewer people are left out than allowed.
constexpr double kShareForTests = 0.95;

// A rough look takes at most this many, and stops once it is a sigma ahead.
constexpr int kRoughReadings = 5;

// In sigmas, for an allowance that is not tested.
constexpr double kAmpleRoom = 1e3;

// Each allowance's room, in sigmas. A count passes if it is below the next whole number.
Vector roomsOf(const Task& task, const Aims& aims, const Evidence& evidence) {
  Vector rooms = Vector::Constant(aims.groups.size() + 1, kAmpleRoom);
  if (!aims.capsSuffice) rooms[aims.groups.size()] = evidence.roomBelow(task.allowed() + 1);
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (aims.holds(group))
      rooms[group] = evidence.roomBelow(group, *task.options.maxViolatedPerGroup);
  }
  return rooms;
}

// Complete evidence for the rungs up to some rung. A reading counts for each rung at or before it,
// so the readings go where an answer is just likely to pass, and step back if it falls behind.
std::vector<Evidence> gatherEvidence(const Task& task, const Proposal& proposal, double z) {
  const Aims& aims = proposal.aims;
  require(static_cast<size_t>(proposal.offsets.size()) <= proposal.ladder.size(),
          "a rung for each offset");
  LadderGuide guide(task, proposal, z);
  std::vector<Evidence> evidence(proposal.ladder.size());
  Points leads(evidence.size(), Vector::Constant(aims.groups.size() + 1, -z));
  size_t counted = 0;
  for (int64_t left = task.data.usesLeft(kCertificateStep); left > 0; --left) {
    const std::vector<size_t> rungs = guide.next(leads, left);
    const std::vector<Evidence> readings = readRungs(task, kCertificateStep, proposal.ladder, rungs,
                                                     task.options.maxViolatedPerGroup.has_value());
    counted = 0;
    for (size_t k = 0; k < rungs.size(); ++k) {
      const bool probe = guide.isProbe(rungs[k]);
      guide.observe(rungs[k], roomsOf(task, aims, readings[k]), rungs.size());
      for (; !probe && counted <= rungs[k]; ++counted) {
        Evidence& sum = evidence[counted];
        sum.add(readings[k], left);
        if (left > 1) leads[counted] = (roomsOf(task, aims, sum) - z) / std::sqrt(1 - sum.variance);
      }
    }
  }
  // The others lack the last reading.
  evidence.resize(counted);
  return evidence;
}

GroupReport reportOf(const Evidence& evidence, int group, double share, bool tooSmall = false) {
  return {std::max(0.0, std::round(evidence.people[group] / evidence.weight)), share, tooSmall};
}

}  // namespace

double normalQuantile(double tail) {
  double low = 0;
  double high = 40;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (low + high) / 2;
    (std::erfc(middle / std::sqrt(2.0)) / 2 > tail ? low : high) = middle;
  }
  return high;
}

// A replaced person may change group, and so move two counts.
double certificateNoise(const Options& options, const Receipt& receipt) {
  const double moved =
      options.maxViolatedPerGroup && receipt.neighbours == Neighbours::Replace ? 2 : 1;
  return receipt.noise(kCertificateStep) *
         std::sqrt(moved / static_cast<double>(receipt.step(kCertificateStep).count));
}

bool seemsWithin(const Task& task, const Vector& x, double aim) {
  if (task.data.stored().share() < 1) return true;
  Evidence sum;
  for (int left = kRoughReadings; left > 0; --left) {
    sum.add(readRungs(task, kCertificateStep, {x}, {0}, false)[0], left);
    if (sum.roomBelow(aim) > std::sqrt(sum.variance)) return true;
  }
  return sum.roomBelow(aim) > 0;
}

// The rungs are tested from the safest on, up to the first failure. A rung that breaks an allowance
// is only passed if the first such rung passes the test of an allowance that it breaks. So all the
// tests, of all rungs and groups, share one chance of error.
Answer certify(const Task& task, const Proposal& proposal) {
  const Aims& aims = proposal.aims;
  const std::optional<double>& cap = task.options.maxViolatedPerGroup;
  const double beta = task.options.beta;
  const auto rungs = static_cast<double>(proposal.ladder.size());
  const bool twoBounds = rungs > 1 || aims.capsSuffice;
  const double zTest = normalQuantile(twoBounds ? kShareForTests * beta : beta);
  const double zAll = twoBounds ? normalQuantile((1 - kShareForTests) * beta / rungs) : zTest;
  const std::vector<Evidence> evidence = gatherEvidence(task, proposal, zTest);

  const auto groupsPass = [&](const Evidence& at) {
    for (int group = 0; group < aims.groups.size(); ++group) {
      if (aims.holds(group) && at.shareAtMost(group, zTest) > *cap) return false;
    }
    return true;
  };
  // Where the caps suffice, they are everyone's only test: a second would be a second chance to
  // err.
  const auto everyonePasses = [&](const Evidence& at) {
    return aims.capsSuffice ? groupsPass(at) : at.countAtMost(zTest) <= task.allowed();
  };
  size_t passed = 0;
  while (passed < evidence.size() && groupsPass(evidence[passed]) &&
         everyonePasses(evidence[passed]))
    ++passed;
  const size_t rung = passed > 0 ? passed - 1 : 0;
  const Evidence& at = evidence[rung];

  // A bound is its allowance where that test passed, unless the bound on all rungs is lower.
  double count = at.countAtMost(aims.capsSuffice ? zAll : zTest);
  if (everyonePasses(at)) count = std::min(task.allowed(), at.countAtMost(zAll));
  if (!task.options.headcount) count = std::min(count, task.people());
  Answer answer{proposal.ladder[rung], static_cast<int64_t>(std::min(count, kMaxRows))};
  for (int group = 0; group < aims.groups.size(); ++group) {
    const double tested = at.shareAtMost(group, zTest);
    double share = at.shareAtMost(group, zAll);
    if (aims.holds(group)) share = tested <= *cap ? std::min(*cap, share) : tested;
    answer.groups.push_back(reportOf(at, group, share, !aims.holds(group)));
  }
  if (task.shape.groups > 0 && !cap) {
    const Evidence report = readRungs(task, kGroupsStep, {answer.x}, {0}, true)[0];
    for (int group = 0; group < task.shape.groups; ++group) {
      answer.groups.push_back(
          reportOf(report, group, report.shareAtMost(group, normalQuantile(beta))));
    }
  }
  return answer;
}

}  // namespace plp
