#include "solvers/certificate.h"

#include <algorithm>
#include <cmath>

#include "solvers/ladder_code.h"

namespace plp {
namespace {

// Of beta, the share for the tests along a ladder. The rest backs a bound on every rung at once,
// which is the tighter statement when far fewer people are left out than allowed.
constexpr double kShareForTests = 0.95;

// A released ladder, and the bounds that follow from it. Each is too low with the chance that a
// standard normal exceeds z.
class NoisyLadder {
 public:
  NoisyLadder(const Task& task, const char* step, const Points& rungs, bool byGroup)
      : code_(static_cast<int>(rungs.size()), byGroup, task.schedule.receipt.neighbours),
        sums_(task.data.sumWords(step, {rungs, code_.words, byGroup})),
        groups_(byGroup ? task.shape.groups : 1) {}

  // Counts are whole, so one that is at most a number is at most its floor.
  [[nodiscard]] double countAtMost(size_t rung, double z) const {
    const Vector& reader = code_.missingOut[rung];
    double count = margin(reader, z, groups_);
    for (int group = 0; group < groups_; ++group) count += read(reader, group);
    return std::max(0.0, std::floor(count));
  }

  // The least share s at which count - s * size is clearly at most 0. That test is convex in s, so
  // if the true share is higher, and 1 passes, the true share passes too, though it gives 0.
  [[nodiscard]] double shareAtMost(int group, size_t rung, double z) const {
    const auto passes = [&](double share) {
      const Vector reader = code_.missingOut[rung] - share * code_.people;
      return read(reader, group) + margin(reader, z, 1) <= 0;
    };
    double low = 0;
    double high = 1;
    if (!passes(high)) return high;
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = (low + high) / 2;
      (passes(middle) ? high : low) = middle;
    }
    return high;
  }

  [[nodiscard]] double people(int group) const {
    return std::max(0.0, std::round(read(code_.people, group)));
  }

 private:
  [[nodiscard]] double read(const Vector& reader, int group) const {
    return (reader * sums_.values.segment(group * reader.size(), reader.size())).sum();
  }

  // A discrete Gaussian is within one unit of a normal one of the same sigma, in a coupling
  // (Canonne, Kamath and Steinke 2020, Proposition 25). This allows two for each sum that is read.
  [[nodiscard]] double margin(const Vector& reader, double z, int groups) const {
    return z * sums_.sigma * std::sqrt(groups * reader.square().sum()) +
           2 * groups * reader.abs().sum() / kWordUnit;
  }

  LadderCode code_;
  NoisySums sums_;
  int groups_;
};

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

double certificateNoise(const Options& options, const Receipt& receipt, int rung) {
  const LadderCode code(kRungs, options.maxViolatedPerGroup.has_value(), receipt.neighbours);
  return receipt.noise(kCertificateStep) * code.noise(rung);
}

// The rungs are tested from the safest on, up to the first failure. A rung that breaks an allowance
// is only passed if the first such rung passes the test of an allowance that it breaks. So all the
// tests, of all rungs and groups, share one chance of error.
Answer certify(const Task& task, const Points& ladder, const Aims& aims) {
  const std::optional<double>& cap = task.options.maxViolatedPerGroup;
  const NoisyLadder noisy(task, kCertificateStep, ladder, cap.has_value());
  const double beta = task.options.beta;
  const auto rungs = static_cast<double>(ladder.size());
  const bool twoBounds = rungs > 1 || aims.capsSuffice;
  const double zTest = normalQuantile(twoBounds ? kShareForTests * beta : beta);
  const double zAll = twoBounds ? normalQuantile((1 - kShareForTests) * beta / rungs) : zTest;

  const auto groupsPass = [&](size_t rung) {
    for (int group = 0; group < aims.groups.size(); ++group) {
      if (aims.holds(group) && noisy.shareAtMost(group, rung, zTest) > *cap) return false;
    }
    return true;
  };
  // Where the caps suffice, they are everyone's only test: a second would be a second chance to
  // err.
  const auto everyonePasses = [&](size_t rung) {
    return aims.capsSuffice ? groupsPass(rung) : noisy.countAtMost(rung, zTest) <= task.allowed();
  };
  size_t passed = 0;
  while (passed < ladder.size() && groupsPass(passed) && everyonePasses(passed)) ++passed;
  const size_t rung = passed > 0 ? passed - 1 : 0;

  // A bound is its allowance where that test passed, unless the bound on all rungs is lower.
  double count = noisy.countAtMost(rung, aims.capsSuffice ? zAll : zTest);
  if (everyonePasses(rung)) count = std::min(task.allowed(), noisy.countAtMost(rung, zAll));
  if (!task.options.headcount) count = std::min(count, task.people());
  Answer answer{ladder[rung], static_cast<int64_t>(std::min(count, kMaxRows))};
  for (int group = 0; group < aims.groups.size(); ++group) {
    const double tested = noisy.shareAtMost(group, rung, zTest);
    double share = noisy.shareAtMost(group, rung, zAll);
    if (aims.holds(group)) share = tested <= *cap ? std::min(*cap, share) : tested;
    answer.groups.push_back({noisy.people(group), share, !aims.holds(group)});
  }
  if (task.shape.groups > 0 && !cap) {
    const NoisyLadder report(task, kGroupsStep, {answer.x}, true);
    for (int group = 0; group < task.shape.groups; ++group) {
      answer.groups.push_back(
          {report.people(group), report.shareAtMost(group, 0, normalQuantile(beta))});
    }
  }
  return answer;
}

}  // namespace plp
