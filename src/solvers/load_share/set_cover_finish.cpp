#include <algorithm>
#include <numeric>
#include <random>

#include "solvers/certificate.h"
#include "solvers/load_share/path.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/set_cover.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// Sets are drawn with each gain varied by this many of its sigmas, and each merit by this share.
// Variables that the rounds favoured keep an advantage, since gains are not independent.
constexpr int kDraws = 96;
constexpr double kGainJitter = 0.6;
constexpr double kOrderJitter = 0.08;
constexpr double kChanceBias = 0.7;
// The less noise the final choice has, the more sets it can tell apart, time allowing. The extra
// ones vary more.
constexpr double kDrawsPerSignal = 1.5;
constexpr double kRowsInDraws = 5e7;
constexpr double kExtraSpread = 4;
// Every fourth set aims this many times further on the safe side, in case the count was far off.
constexpr double kWideJitter = 5;

// Below the true rate of exchange, so that no saving makes up for passing the aim.
constexpr double kCoverPriceShare = 0.27;
constexpr double kSafeDoubt = 0.5;

// Varies the candidates. It is public and needs no secrecy: it touches released values only.
class Jitter {
 public:
  // Bell-shaped with variance 1.
  double operator()() { return 2 * (uniform() + uniform() + uniform()) - 3; }

 private:
  double uniform() { return static_cast<double>(engine_()) / std::minstd_rand::max(); }
  std::minstd_rand engine_;
};

// The open variables, from the largest merit down.
std::vector<int> ranked(const Vector& merit, const Choices& choices) {
  std::vector<int> order;
  for (int j = 0; j < merit.size(); ++j) {
    if (!choices.open[j]) continue;
    const auto better = [&](int a, int b) { return merit[a] > merit[b]; };
    order.insert(std::upper_bound(order.begin(), order.end(), j, better), j);
  }
  return order;
}

// Picks in order until the gains add up to `needed`, then drops what the last pick made spare.
Flags pickToCover(const std::vector<int>& order, const Vector& merit, const Vector& gain,
                  double needed) {
  Flags picked = Flags::Zero(gain.size());
  size_t count = 0;
  for (; count < order.size() && needed > 0; ++count) {
    picked[order[count]] = true;
    needed -= gain[order[count]];
  }
  for (size_t k = count; k-- > 0;) {
    const int j = order[k];
    if (needed + gain[j] > 0 || merit[j] > 1.5 * merit[order[count - 1]]) continue;
    picked[j] = false;
    needed += gain[j];
  }
  return picked;
}

// Picks in order whatever still fits the target.
Flags pickToAfford(const std::vector<int>& order, const Choices& choices, double room) {
  Flags picked = Flags::Zero(choices.cost.size());
  for (const int j : order) {
    picked[j] = choices.cost[j] <= room;
    if (picked[j]) room -= choices.cost[j];
  }
  return picked;
}

// The sets that would be best if the gains were off by as much as the belief allows.
std::vector<Vector> plausibleSets(const Task& task, const Choices& choices,
                                  const CoverBelief& belief, double aim) {
  const Vector gain = belief.gain.max(0);
  const double uncoveredByNone = belief.uncovered + (gain * belief.chance).sum();
  const double countNoise = std::sqrt(belief.uncoveredVariance) + aim / 20;
  const double affordable = kRowsInDraws / task.people();
  const double useful = kDrawsPerSignal * task.allowed() / task.noise(kFinalStep);
  const auto draws =
      static_cast<int>(std::clamp(std::min(useful, affordable), 1.0 * kDraws, 8.0 * kDraws));
  Jitter jitter;
  std::vector<Vector> sets;
  for (int draw = 0; draw < draws; ++draw) {
    // Some draws keep the best order, so that exact readings are not spoilt.
    const double usual = draw < kDraws ? 1 : kExtraSpread;
    const double spread = draw % 3 == 0 ? usual / 5 : usual;
    Vector merit = Vector::Zero(gain.size());
    for (int j = 0; j < gain.size(); ++j) {
      if (!choices.open[j]) continue;
      const double drawn =
          belief.gain[j] + spread * kGainJitter * std::sqrt(belief.gainVariance[j]) * jitter();
      merit[j] =
          std::max(drawn, 1e-3) / choices.cost[j] *
          std::exp(spread * kOrderJitter * jitter() + kChanceBias * (2 * belief.chance[j] - 1));
    }
    const std::vector<int> order = ranked(merit, choices);
    const double goal =
        aim + countNoise * (draw % 4 == 0 ? -kWideJitter * std::abs(jitter()) : jitter());
    const Vector x = choices.x(
        task.options.target
            ? pickToAfford(order, choices, *task.options.target - task.variables.value(choices.off))
            : pickToCover(order, merit, gain, uncoveredByNone - goal));
    const auto same = [&](const Vector& other) { return (other == x).all(); };
    if (std::none_of(sets.begin(), sets.end(), same)) sets.push_back(x);
  }
  return sets;
}

// Ever more variables, best first, each at `value`.
Points prefixes(const Task& task, const std::vector<int>& order, double value) {
  Points chain;
  Vector x = Vector::Zero(task.shape.cols);
  const size_t every = order.size() / 128 + 1;
  for (size_t k = 0; k < order.size(); ++k) {
    x[order[k]] = value;
    if ((order.size() - 1 - k) % every == 0) chain.push_back(task.variables.clamp(x));
  }
  return chain;
}

// All variables at level / k, for falling k, which covers the rows with k or more entries; then
// above the level, for rows with smaller entries.
Points equalValues(const Task& task, double level) {
  Points chain;
  for (int k = std::min(task.shape.cols, 128); k >= 1; --k) {
    // A power of two divides exactly; for any other k, rounding must not cost the tie.
    const double margin = (k & (k - 1)) == 0 ? 1 : 1 + 1e-9;
    chain.push_back(task.variables.clamp(Vector::Constant(task.shape.cols, level / k * margin)));
  }
  for (int step = 1; step <= 64; ++step) {
    chain.push_back(
        task.variables.clamp(Vector::Constant(task.shape.cols, level * std::exp2(step / 8.0))));
  }
  return chain;
}

// Adds the variables that cover about `rows` more at the least cost.
Vector safer(Vector x, double rows, const Choices& choices, const CoverBelief& belief) {
  // The best of many noisy gains flatters, so each is marked down.
  const Vector gain =
      (belief.gain - kSafeDoubt * belief.gainVariance.sqrt()).max(belief.gain / 4).max(1e-3);
  while (rows > 0 && (x < choices.on).any()) {
    Eigen::Index best = 0;
    (x < choices.on).select(gain.min(rows) / choices.cost, -1).maxCoeff(&best);
    x[best] = choices.on[best];
    rows -= gain[best];
  }
  return x;
}

// Drops the poorest variables that together cover at most `rows`.
Vector riskier(Vector x, double rows, const std::vector<int>& order, const Choices& choices,
               const CoverBelief& belief) {
  for (size_t k = order.size(); k-- > 0;) {
    const int j = order[k];
    const double loss = std::max(belief.gain[j], std::sqrt(belief.gainVariance[j]));
    if (x[j] < choices.on[j] || loss > rows || belief.gain[j] > 3 * belief.price * choices.cost[j])
      continue;
    x[j] = choices.off[j];
    rows -= loss;
  }
  return x;
}

}  // namespace

Path pathOfSets(const Task& task, const Aims& aims, double level, const CoverBelief& belief) {
  const Choices choices(task.variables, level);
  Points sets = plausibleSets(task, choices, belief, aims.everyone);
  if (task.options.target) {
    const Ray equal(task.variables, Vector::Ones(task.shape.cols));
    sets.push_back(equal.at(equal.octavesAt(*task.options.target, Side::Covering)));
    return {{sets, Layout::Scattered}, Score::Fewest};
  }

  // Where every row has many entries, fractions of many variables can beat any set.
  const std::vector<int> order = ranked(belief.gain.max(0) / choices.cost.max(1e-150), choices);
  const std::vector<Candidates> families = {{prefixes(task, order, level)}, {equalValues(task, level)},
                                            {prefixes(task, order, level / 2)}};
  const double spend = (choices.cost * belief.chance).sum();
  const size_t family = chooseDirection(task, aims, task.variables, families, belief.price, spend + task.variables.value(choices.off), spend);
  if (family > 0) {
    Points chain = families[family].points;
    std::reverse(chain.begin(), chain.end());
    return {{chain}, Score::Boldest, [chain](size_t link, double people) {
              return chain[people > 0 ? link : link - std::min<size_t>(link, people < -40 ? 8 : 1)];
            }};
  }

  sets.push_back(choices.on);
  Vector prior(sets.size());
  const double price = priceFor(kCoverPriceShare * belief.price, task.noise(kFinalStep), spend);
  for (Eigen::Index k = 0; k < prior.size(); ++k) {
    prior[k] = -price * task.variables.value(sets[static_cast<size_t>(k)]);
  }
  return {{sets, Layout::Scattered, prior - prior.maxCoeff()}, Score::Within,
          [=](size_t set, double people) {
            return people > 0 ? riskier(sets[set], people, order, choices, belief)
                              : safer(sets[set], -people * (people < -40 ? 2 : 1), choices, belief);
          }};
}

}  // namespace plp::load_share
