#include "kernels/chain_counts.h"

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
        safestFirst_(rising == (store.side == Side::Packing)),
        most_(most),
        open_(chain.size()),
        flips_(chain.size()) {}

  // Returns the number of products beyond one a row.
  [[gnu::noinline]] size_t add(const RowBlock& block) {
    if (open_ == 0) return 0;
    // Most rows hold at every open link, which one product at the riskiest of them shows.
    const size_t suspects = judge_.listViolated(block, linkAt(open_ - 1), suspects_);
    // A bisection for each of the others, all in step so that their products overlap.
    std::fill_n(risks_.begin(), suspects, 0);
    size_t products = 0;
    for (size_t span = open_; span > 1; span -= span / 2, products += suspects) {
      const auto half = static_cast<uint32_t>(span / 2);
      for (size_t k = 0; k < suspects; ++k)
        links_[k] = static_cast<uint32_t>(linkAt(risks_[k] + half - 1));
      judge_.judge(block, suspects_, links_, suspects, violated_);
      for (size_t k = 0; k < suspects; ++k) risks_[k] += (1 - violated_[k]) * half;
    }
    for (size_t k = 0; k < suspects; ++k) ++flips_[risks_[k]];
    violatedAtRiskiest_ += static_cast<int64_t>(suspects);
    while (open_ > 0 && violatedAtRiskiest_ >= most_) violatedAtRiskiest_ -= flips_[--open_];
    return products;
  }

  void addCountsTo(std::vector<int64_t>& counts) const {
    int64_t violated = 0;
    for (size_t risk = 0; risk < flips_.size(); ++risk) {
      violated += flips_[risk];
      counts[linkAt(risk)] += std::min(violated, most_);
    }
  }

 private:
  // Links by risk: 0 is the one that violates the fewest rows.
  [[nodiscard]] size_t linkAt(size_t risk) const {
    return safestFirst_ ? risk : flips_.size() - 1 - risk;
  }

  RowJudge judge_;
  bool safestFirst_;
  int64_t most_;
  size_t open_;                     // the safest links, whose counts have not reached `most_`
  int64_t violatedAtRiskiest_ = 0;  // at the last open link
  std::vector<int64_t> flips_;
  RowJudge::RowList suspects_{};
  RowJudge::RowList risks_{};
  RowJudge::RowList links_{};
  RowJudge::RowList violated_{};
};

}  // namespace

[[gnu::cold]] PrivateCounts countOnChain(const PrivateRows& rows, const Points& chain,
                                         const CountScope& scope) {
  const bool rising = (chain.front() <= chain.back()).all();
  for (size_t link = 1; link < chain.size(); ++link) {
    require((chain[rising ? link - 1 : link] <= chain[rising ? link : link - 1]).all(),
            "a chain that runs one way");
  }
  const auto most =
      static_cast<int64_t>(scope.most < kMaxRows ? std::max(scope.most, 0.0) : kMaxRows);
  PrivateCounts counts{std::vector<int64_t>(chain.size())};
  for (const RowStore& store : rows.sides) {
    if (scope.side.value_or(store.side) != store.side) continue;
    FlipFinder finder(store, rows.tolerance, chain, rising, most);
    for (const RowBlock& block : store.blocks) {
      if (!scope.sample.takes(block.pile)) continue;
      rows.context->worked(workWith(block, finder.add(block)));
    }
    finder.addCountsTo(counts.values);
  }
  return counts;
}

}  // namespace plp
