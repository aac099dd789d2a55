#include "model/whole_search.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// A sum may pass its limit by this share, which is the rounding of costs such as 0.1 + 0.2.
constexpr double kRounding = 1e-14;

struct Effect {
  size_t rule;
  double factor;  // in units of the rule's mean factor
};

struct Limit {
  double least;
  double most;
  double weight = 1;  // grows while the repair is stuck on it

  [[nodiscard]] double excess(double sum) const {
    return sum > most ? sum - most : sum < least ? least - sum : 0;
  }
};

struct Point {
  std::vector<double> x;
  std::vector<double> sums;
  double cost = 0;
};

struct Move {
  size_t column = 0;
  double step = 0;  // 1, -1, or 0 for none
};

class Search {
 public:
  Search(const std::vector<Rule>& rules, const WholeGoal& goal, const Vector& from, double work,
         Context& context)
      : lower_(goal.lower.data()),
        upper_(goal.upper.data()),
        target_(goal.target.data()),
        weight_(goal.weight.data()),
        workLeft_(work),
        context_(context),
        columns_(static_cast<size_t>(from.size())),
        at_{{from.data(), from.data() + from.size()}, {}} {
    for (const Rule& rule : rules) {
      double size = 0;
      double sum = 0;
      for (const auto& [column, factor] : rule.terms) size += std::abs(factor);
      // A power of two divides exactly.
      const double unit =
          std::exp2(std::round(std::log2(size / static_cast<double>(rule.terms.size()) + 1e-300)));
      if (size == 0) continue;
      for (const auto& [column, factor] : rule.terms) {
        columns_[static_cast<size_t>(column)].push_back({limits_.size(), factor / unit});
        sum += factor / unit * from[column];
      }
      const auto slack = [&](double limit) {
        return std::isfinite(limit) ? kRounding * (std::abs(limit) / unit + 1) : 0;
      };
      limits_.push_back(
          {rule.least / unit - slack(rule.least), rule.most / unit + slack(rule.most)});
      at_.sums.push_back(sum);
      terms_ += rule.terms.size();
    }
  }

  std::optional<Vector> run() {
    if (!repair(columns_.size(), HUGE_VAL, true)) return std::nullopt;
    for (Limit& limit : limits_) limit.weight = 1;
    fill();
    // The largest gains first, until none of them helps.
    std::vector<uint8_t> tried(columns_.size());
    for (Move move = largestGain(tried); move.step != 0 && workLeft_ > 0;
         move = largestGain(tried)) {
      tried[move.column] = 1;
      const Point before = at_;
      apply(move);
      // The fill seldom wins back more than the gain once again.
      const bool repaired = repair(move.column, before.cost + 8 * (before.cost - at_.cost), false);
      if (repaired) fill();
      if (repaired && at_.cost < before.cost - 1e-12 * std::abs(before.cost)) {
        std::fill(tried.begin(), tried.end(), 0);
      } else {
        at_ = before;
      }
    }
    return Eigen::Map<Vector>(at_.x.data(), static_cast<Eigen::Index>(at_.x.size()));
  }

 private:
  [[nodiscard]] bool allows(Move move) const {
    const double to = at_.x[move.column] + move.step;
    return to >= lower_[move.column] && to <= upper_[move.column];
  }

  [[nodiscard]] double costOf(Move move) const {
    return weight_[move.column] * (2 * move.step * (at_.x[move.column] - target_[move.column]) + 1);
  }

  [[nodiscard]] Move towardsTarget(size_t column) const {
    const Move move{column, target_[column] > at_.x[column] ? 1.0 : -1.0};
    return allows(move) && costOf(move) < 0 ? move : Move{};
  }

  void apply(Move move) {
    at_.cost += costOf(move);
    at_.x[move.column] += move.step;
    for (const auto& [rule, factor] : columns_[move.column]) at_.sums[rule] += move.step * factor;
  }

  void spendPass() {
    workLeft_ -= static_cast<double>(terms_ + columns_.size());
    context_.worked(4 * (terms_ + columns_.size()));
  }

  [[gnu::noinline]] [[nodiscard]] Move largestGain(const std::vector<uint8_t>& tried) const {
    Move best;
    for (size_t column = 0; column < columns_.size(); ++column) {
      const Move move = tried[column] != 0 ? Move{} : towardsTarget(column);
      if (move.step != 0 && (best.step == 0 || costOf(move) < costOf(best))) best = move;
    }
    return best;
  }

  // The step that mends the most for its cost. One that also gains goes by what it mends.
  [[gnu::noinline]] [[nodiscard]] Move cheapestRepair(size_t frozen) const {
    Move best;
    double bestRate = HUGE_VAL;
    for (size_t k = 0; k < 2 * columns_.size(); ++k) {
      const Move move{k / 2, k % 2 == 0 ? 1.0 : -1.0};
      if (move.column == frozen || !allows(move)) continue;
      double mended = 0;
      for (const auto& [rule, factor] : columns_[move.column]) {
        const Limit& limit = limits_[rule];
        mended += limit.weight * (limit.excess(at_.sums[rule]) -
                                  limit.excess(at_.sums[rule] + move.step * factor));
      }
      if (!(mended > 0)) continue;
      const double rate = costOf(move) > 0 ? costOf(move) / mended : -mended;
      if (rate >= bestRate) continue;
      best = move;
      bestRate = rate;
    }
    return best;
  }

  // The gain that fits and takes the least of the room that is left, for its size.
  [[gnu::noinline]] [[nodiscard]] Move bestFit() const {
    Move best;
    double bestRate = 0;
    for (size_t column = 0; column < columns_.size(); ++column) {
      const Move move = towardsTarget(column);
      if (move.step == 0) continue;
      double taken = 1e-9;
      for (const auto& [rule, factor] : columns_[column]) {
        const double change = move.step * factor;
        const double room =
            (change > 0 ? limits_[rule].most : limits_[rule].least) - at_.sums[rule];
        taken = std::abs(change) > std::abs(room) ? HUGE_VAL : taken + std::abs(change / room);
        if (taken == HUGE_VAL) break;
      }
      if (-costOf(move) / taken <= bestRate) continue;
      best = move;
      bestRate = -costOf(move) / taken;
    }
    return best;
  }

  void fill() {
    for (Move move = bestFit(); move.step != 0 && workLeft_ > 0; move = bestFit()) {
      apply(move);
      spendPass();
    }
  }

  // Where no step mends anything, a `stubborn` repair weighs the broken rules more, and takes a
  // step at random.
  bool repair(size_t frozen, double mostCost, bool stubborn) {
    for (; workLeft_ > 0 && at_.cost <= mostCost; spendPass()) {
      bool broken = false;
      for (size_t rule = 0; rule < limits_.size(); ++rule)
        broken |= limits_[rule].excess(at_.sums[rule]) > 0;
      if (!broken) return true;
      Move move = cheapestRepair(frozen);
      if (move.step == 0) {
        if (!stubborn) return false;
        for (size_t rule = 0; rule < limits_.size(); ++rule) {
          if (limits_[rule].excess(at_.sums[rule]) > 0) limits_[rule].weight += 1;
        }
        state_ = state_ * 1664525 + 1013904223;
        frozen = (state_ >> 8U) % columns_.size();
        move = {frozen, state_ >> 31U == 0 ? 1.0 : -1.0};
        if (!allows(move)) move.step = -move.step;
      }
      if (allows(move)) apply(move);
    }
    return false;
  }

  const double* lower_;
  const double* upper_;
  const double* target_;
  const double* weight_;
  double workLeft_;
  Context& context_;
  std::vector<std::vector<Effect>> columns_;
  std::vector<Limit> limits_;
  size_t terms_ = 0;
  Point at_;
  uint32_t state_ = 1;
};

}  // namespace

std::optional<Vector> searchWhole(const std::vector<Rule>& rules, const WholeGoal& goal,
                                  const Vector& from, double work, Context& context) {
  return Search(rules, goal, from, work, context).run();
}

}  // namespace plp
