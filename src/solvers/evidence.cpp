#include "solvers/evidence.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {
namespace {

// The words for two rungs are the corners of a triangle with sides of 1, which is this high.
constexpr double kHeight = 886 / kWordUnit;
// A discrete Gaussian is within one unit of a normal one of the same sigma, in a coupling (Canonne,
// Kamath and Steinke 2020, Proposition 25). A reading takes under two sums' worth of that.
constexpr double kDiscreteness = 2 / kWordUnit;

Vector pair(double first, double second) { return Vector::LinSpaced(2, first, second); }

}  // namespace

void Evidence::add(const Evidence& reading, int64_t left) {
  if (weight == 0) missing = people = 0 * reading.missing;
  const double part = std::sqrt((1 - variance) / static_cast<double>(left));
  missing += part * reading.missing;
  people += part * reading.people;
  weight += part * reading.weight;
  variance += part * part;
}

double Evidence::roomBelow(double count) const {
  const auto sums = static_cast<double>(missing.size());
  return (weight * (count - sums * kDiscreteness) - missing.sum()) / std::sqrt(sums);
}

// Those who miss out and the others are counted apart, with the same noise.
double Evidence::roomBelow(Eigen::Index group, double share) const {
  return (share * people[group] - missing[group] - weight * kDiscreteness) /
         std::sqrt(share * share + (1 - share) * (1 - share));
}

// Counts are whole, so one that is at most a number is at most its floor.
double Evidence::countAtMost(double z) const {
  const double count = (z - roomBelow(0)) * std::sqrt(missing.size()) / weight;
  require(std::isfinite(count), "a finite bound");
  return std::max(0.0, std::floor(count));
}

// The least share with z sigmas of room. Those shares form an interval. So if the true share is
// higher, and 1 has that room, the true share has it too, which takes z sigmas of luck.
double Evidence::shareAtMost(Eigen::Index group, double z) const {
  double low = 0;
  double high = 1;
  if (roomBelow(group, high) < z) return high;
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (low + high) / 2;
    (roomBelow(group, middle) >= z ? high : low) = middle;
  }
  return high;
}

std::vector<Evidence> readRungs(const Task& task, const char* step, const Points& ladder,
                                const std::vector<size_t>& rungs, bool byGroup) {
  require(rungs.size() == 1 || (rungs.size() == 2 && !byGroup), "one rung, or two of everyone");
  LadderQuery query{ladder, {}, byGroup};
  for (size_t outcome = 0; outcome <= ladder.size(); ++outcome) {
    query.words.push_back(outcome <= rungs.front()  ? pair(1, 0)
                          : outcome <= rungs.back() ? pair(0.5, kHeight)
                                                    : pair(0, byGroup ? 1 : 0));
  }
  const auto [sums, sigma] = task.data.sumWords(step, query);

  std::vector<Evidence> readings;
  for (const size_t rung : rungs) {
    // The first sum counts those between two rungs by half. The second takes that away or adds it.
    const double between = rungs.size() == 1 ? 0 : (rung == rungs[0] ? -0.5 : 0.5) / kHeight;
    const Vector zeros = Vector::Zero(sums.size() / 2);
    Evidence reading{zeros, zeros, 1 / (sigma * std::sqrt(1 + between * between)), 1};
    for (Eigen::Index group = 0; group < zeros.size(); ++group) {
      const double first = sums[2 * group];
      const double second = sums[2 * group + 1];
      reading.missing[group] = reading.weight * (first + between * second);
      if (byGroup) reading.people[group] = reading.weight * (first + second);
    }
    readings.push_back(reading);
  }
  return readings;
}

}  // namespace plp
