#include "kernels/chain_counts.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/row_gauge.h"
#include "kernels/row_judge.h"
#include "problem/error.h"

namespace plp {
namespace {

// Finds, for each row of one side, the safest link of a chain that violates it.
class FlipFinder {
 public:
  FlipFinder(const RowStore& store, double tolerance, const Points& chain, bool rising,
             int64_t most)
      : judge_(store, tolerance, chain),
        gauge_(store, tolerance, chain, chain[chain.size() / 2]),
        safestFirst_(rising == (store.side == Side::Packing)),
        most_(most),
        open_(chain.size()),
        flips_(chain.size()) {}

  // Returns the number of products beyond one a row.
  [[gnu::noinline]] size_t add(const RowBlock& block) {
    if (open_ == 0) return 0;
    gauge_.measure(block);
    size_t count = gauge_.listSuspects(block, linkAt(open_ - 1), rows_);
    bracket(count);
    // A bisection for each row that is still in doubt, all in step so that their products overlap.
    size_t products = 0;
    while ((count = settle(count)) > 0) {
      for (size_t k = 0; k < count; ++k) links_[k] = static_cast<uint32_t>(linkAt(probeOf(k)));
      judge_.judge(block, rows_, links_, count, violated_);
      for (size_t k = 0; k < count; ++k) {
        const uint32_t probe = probeOf(k);
        first_[k] = violated_[k] != 0 ? first_[k] : probe + 1;
        last_[k] = violated_[k] != 0 ? probe : last_[k];
      }
      products += count;
    }
    for (; open_ > 0 && violatedAtRiskiest_ >= most_; guessed_ = false) closeLink();
    return products;
  }

  // Closes the links that are all but certain to reach `most`, if the rows so far are this random
  // share of all.
  void guess(double share) {
    const double expected = share * static_cast<double>(most_);
    const auto enough = static_cast<int64_t>(expected + kGuessMargin * (std::sqrt(expected) + 1));
    for (; open_ > 0 && violatedAtRiskiest_ - flips_[open_ - 1] >= enough; guessed_ = true)
      closeLink();
  }

  // Whether every closed link has been seen to reach `most`. If not, the counts are of no use.
  [[nodiscard]] bool isSure() const { return !guessed_; }

  void addCountsTo(std::vector<int64_t>& counts) const {
    int64_t violated = 0;
    for (size_t risk = 0; risk < flips_.size(); ++risk) {
      violated += flips_[risk];
      counts[linkAt(risk)] += std::min(violated, most_);
    }
  }

 private:
  static constexpr double kGuessMargin = 4;  // in standard deviations

  void closeLink() { violatedAtRiskiest_ -= flips_[--open_]; }

  // Links by risk: 0 is the one that violates the fewest rows.
  [[nodiscard]] size_t linkAt(size_t risk) const {
    return safestFirst_ ? risk : flips_.size() - 1 - risk;
  }

  // Narrows each listed row's flip as far as the gauge can. Its thresholds follow the chain's
  // order, since the ratios do.
  void bracket(size_t count) {
    std::fill_n(last_.begin(), count, 0);
    for (size_t span = open_ + 1; span > 1; span -= span / 2) {
      const auto half = static_cast<uint32_t>(span / 2);
      for (size_t k = 0; k < count; ++k) {
        last_[k] += gauge_.surelyViolated(rows_[k], linkAt(last_[k] + half - 1)) ? 0 : half;
      }
    }
    for (size_t k = 0; k < count; ++k) {
      uint32_t first = last_[k];
      for (uint32_t gap = 1; first > 0 && !gauge_.surelyHolds(rows_[k], linkAt(first - 1));
           gap *= 4) {
        first -= std::min(first, gap);
      }
      first_[k] = first;
    }
  }

  // Most rows hold at every open link, so that is tried first.
  [[nodiscard]] uint32_t probeOf(size_t k) const {
    return last_[k] == open_ ? last_[k] - 1 : (first_[k] + last_[k]) / 2;
  }

  // Counts the rows whose flip is known, and returns how many others stay listed.
  size_t settle(size_t count) {
    size_t kept = 0;
    for (size_t k = 0; k < count; ++k) {
      if (first_[k] < last_[k]) {
        rows_[kept] = rows_[k];
        first_[kept] = first_[k];
        last_[kept++] = last_[k];
      } else if (last_[k] < open_) {
        ++flips_[last_[k]];
        ++violatedAtRiskiest_;
      }
    }
    return kept;
  }

  RowJudge judge_;
  RowGauge gauge_;
  bool safestFirst_;
  int64_t most_;
  size_t open_;                     // the safest links, whose counts have not reached `most_`
  int64_t violatedAtRiskiest_ = 0;  // at the last open link
  bool guessed_ = false;            // that the last link to close would reach it
  std::vector<int64_t> flips_;
  RowList rows_{};
  // The risks between which a listed row flips, where `open_` stands for none.
  RowList first_{};
  RowList last_{};
  RowList links_{};
  RowList violated_{};
};

[[gnu::noinline]] bool isAtMost(const Vector& low, const Vector& high) {
  return (low <= high).all();
}

}  // namespace

[[gnu::cold]] PrivateCounts countOnChain(const PrivateRows& rows, const Points& chain,
                                         const CountScope& scope) {
  const bool rising = isAtMost(chain.front(), chain.back());
  for (size_t link = 1; link < chain.size(); ++link) {
    require(isAtMost(chain[rising ? link - 1 : link], chain[rising ? link : link - 1]),
            "a chain that runs one way");
  }
  const auto most =
      static_cast<int64_t>(scope.most < kMaxRows ? std::max(scope.most, 0.0) : kMaxRows);
  PrivateCounts counts{std::vector<int64_t>(chain.size())};
  for (const RowStore& store : rows.sides) {
    if (scope.side.value_or(store.side) != store.side) continue;
    // A wrong guess costs a second pass, and changes no count.
    for (const bool guesses : {true, false}) {
      FlipFinder finder(store, rows.tolerance, chain, rising, most);
      size_t pile = SIZE_MAX;
      size_t pilesRead = 0;
      for (const RowBlock& block : store.blocks) {
        if (!scope.sample.takes(block.pile)) continue;
        if (std::exchange(pile, block.pile) != block.pile && pilesRead++ > 0 && guesses) {
          finder.guess(static_cast<double>(pilesRead - 1) /
                       static_cast<double>(scope.sample.width));
        }
        rows.context->worked(workWith(block, finder.add(block)));
      }
      if (!finder.isSure()) continue;
      finder.addCountsTo(counts.values);
      break;
    }
  }
  return counts;
}

}  // namespace plp
