#include "kernels/violation_counts.h"

#include "kernels/row_judge.h"
#include "problem/error.h"

namespace plp {
namespace {

// Finds, for each row of one side, the safest link of a chain that violates it.
class FlipFinder {
 public:
  FlipFinder(const RowStore& store, double tolerance, const Chain& chain, int64_t most)
      : judge_(store, tolerance, chain),
        packing_(store.side == Side::Packing),
        most_(most),
        open_(chain.size()),
        flips_(chain.size()) {}

  // Returns the number of products beyond one a row.
  [[gnu::noinline]] size_t add(const RowBlock& block) {
    if (open_ == 0) return 0;
    // Most rows hold at every open link, which one product at the riskiest of them shows.
    const size_t doubtful = judge_.listViolated(block, linkAt(open_ - 1), doubtful_);
    // A bisection for each of the others, all in step so that their products overlap.
    std::fill_n(risks_.begin(), doubtful, 0);
    size_t products = 0;
    for (size_t span = open_; span > 1; span -= span / 2, products += doubtful) {
      const auto half = static_cast<uint32_t>(span / 2);
      for (size_t k = 0; k < doubtful; ++k)
        links_[k] = static_cast<uint32_t>(linkAt(risks_[k] + half - 1));
      judge_.judge(block, doubtful_, links_, doubtful, violated_);
      for (size_t k = 0; k < doubtful; ++k) risks_[k] += (1 - violated_[k]) * half;
    }
    for (size_t k = 0; k < doubtful; ++k) ++flips_[risks_[k]];
    violatedAtRiskiest_ += static_cast<int64_t>(doubtful);
    while (open_ > 0 && violatedAtRiskiest_ >= most_) violatedAtRiskiest_ -= flips_[--open_];
    return products;
  }

  void addCountsTo(std::vector<int64_t>& counts, int64_t sign) const {
    int64_t violated = 0;
    for (size_t risk = 0; risk < flips_.size(); ++risk) {
      violated += flips_[risk];
      counts[linkAt(risk)] += sign * std::min(violated, most_);
    }
  }

 private:
  // Links by risk: 0 is the one that violates the fewest rows.
  [[nodiscard]] size_t linkAt(size_t risk) const {
    return packing_ ? risk : flips_.size() - 1 - risk;
  }

  RowJudge judge_;
  bool packing_;
  int64_t most_;
  size_t open_;                     // the safest links, whose counts have not reached `most_`
  int64_t violatedAtRiskiest_ = 0;  // at the last open link
  std::vector<int64_t> flips_;
  RowJudge::RowList doubtful_{};
  RowJudge::RowList risks_{};
  RowJudge::RowList links_{};
  RowJudge::RowList violated_{};
};

size_t workWith(const RowBlock& block, size_t extraProducts) {
  return workOf(block) * (2 + extraProducts / block.rows());
}

PrivateCounts countAlong(const PrivateRows& rows, const Chain& chain, Sample sample, double most,
                         int64_t coveringSign) {
  require(!chain.empty(), "a chain with a link");
  for (size_t link = 1; link < chain.size(); ++link) {
    require((chain[link - 1] <= chain[link]).all(), "a chain that never falls");
  }
  PrivateCounts counts{std::vector<int64_t>(chain.size())};
  for (const RowStore& store : rows.sides) {
    FlipFinder finder(store, rows.tolerance, chain, static_cast<int64_t>(std::min(most, kMaxRows)));
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block)) continue;
      rows.context->worked(workWith(block, finder.add(block)));
    }
    finder.addCountsTo(counts.values, store.side == Side::Packing ? 1 : coveringSign);
  }
  return counts;
}

// The judge's last candidate is at least as risky as all the others, so it screens the rows.
[[gnu::noinline]] size_t countInBlock(RowJudge& judge, const RowBlock& block,
                                      std::vector<int64_t>& counts) {
  RowJudge::RowList doubtful;
  const size_t rows = judge.listViolated(block, counts.size(), doubtful);
  RowJudge::RowList same;
  RowJudge::RowList violated;
  for (size_t candidate = 0; candidate < counts.size(); ++candidate) {
    std::fill_n(same.begin(), rows, static_cast<uint32_t>(candidate));
    judge.judge(block, doubtful, same, rows, violated);
    for (size_t k = 0; k < rows; ++k) counts[candidate] += violated[k];
  }
  return rows * counts.size();
}

}  // namespace

PrivateCounts countViolations(const PrivateRows& rows, const Chain& chain, Sample sample,
                              double most) {
  return countAlong(rows, chain, sample, most, 1);
}

PrivateCounts countImbalance(const PrivateRows& rows, const Chain& chain, Sample sample) {
  return countAlong(rows, chain, sample, kMaxRows, -1);
}

PrivateCounts countViolationsOfEach(const PrivateRows& rows, std::vector<Vector> candidates,
                                    Sample sample) {
  PrivateCounts counts{std::vector<int64_t>(candidates.size())};
  for (const RowStore& store : rows.sides) {
    Vector riskiest = candidates.front();
    for (const Vector& x : candidates) {
      riskiest = store.side == Side::Packing ? Vector(riskiest.max(x)) : Vector(riskiest.min(x));
    }
    candidates.push_back(riskiest);
    RowJudge judge(store, rows.tolerance, candidates);
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block)) continue;
      rows.context->worked(workWith(block, countInBlock(judge, block, counts.values)));
    }
    candidates.pop_back();
  }
  return counts;
}

}  // namespace plp
