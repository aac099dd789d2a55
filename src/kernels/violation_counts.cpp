#include "kernels/violation_counts.h"

#include "kernels/products.h"
#include "problem/error.h"

namespace plp {
namespace {

// A float product is within this share of the exact one: 2^-24 for each of kMaxCols terms.
constexpr double kFloatError = 1.0 / 1024;

// Finds where along a chain each row of one side flips.
class FlipFinder {
 public:
  FlipFinder(const RowStore& store, const Chain& chain, double edge)
      : cols_(static_cast<size_t>(store.cols)),
        packing_(store.side == Side::Packing),
        chain_(chain),
        edge_(edge),
        flips_(chain.size() + 1) {
    for (const Vector& link : chain) {
      const std::vector<float> floats = simd::paddedFloats(link);
      links_.insert(links_.end(), floats.begin(), floats.end());
      fitsFloats_.push_back(
          (link == 0 || (link >= double{kSmallestEntry} && link <= double{kLargestEntry})).all()
              ? 1
              : 0);
    }
  }

  [[gnu::noinline]] void add(const RowBlock& block) {
    // Most rows hold along the whole chain, which one product at its riskiest link shows.
    const size_t last = chain_.size() - 1;
    const size_t riskiest = packing_ ? last : 0;
    blockProducts(block, cols_, floatsOf(riskiest), products_);
    size_t doubtful = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      doubtful_[doubtful] = static_cast<uint32_t>(row);
      doubtful += isAbove(block, row, riskiest, products_[row]) == packing_ ? 1 : 0;
    }
    flips_[packing_ ? last + 1 : 0] += static_cast<int64_t>(block.rows() - doubtful);
    search(block, doubtful);
  }

  // flips()[k] rows are first above their edge at link k; the last entry counts those never above.
  [[nodiscard]] const std::vector<int64_t>& flips() const { return flips_; }

 private:
  [[nodiscard]] const float* floatsOf(size_t link) const {
    return &links_[link * simd::padded(cols_)];
  }

  // Above means violated for packing and covered for covering, so a tie holds on both sides.
  [[nodiscard]] bool isAbove(const RowBlock& block, size_t row, size_t link, float product) const {
    const double limit = block.limits[row] * edge_;
    if (fitsFloats_[link] != 0 && limit > 0 && std::abs(product - limit) > kFloatError * limit) {
      return product > limit;
    }
    double exact = 0;
    const double* x = chain_[link].data();
    forEachEntry(block, cols_, row, [&](size_t j, float entry) { exact += entry * x[j]; });
    return packing_ ? exact > limit : exact >= limit;
  }

  // A bisection for each doubtful row, all in step so that their products overlap in the processor.
  void search(const RowBlock& block, size_t doubtful) {
    std::fill_n(lowest_.begin(), doubtful, packing_ ? 0 : 1);
    for (size_t span = chain_.size(); span > 1; span -= span / 2) {
      const auto half = static_cast<uint32_t>(span / 2);
      for (size_t k = 0; k < doubtful; ++k) {
        const size_t link = lowest_[k] + half - 1;
        const float product = rowProduct(block, cols_, doubtful_[k], floatsOf(link));
        lowest_[k] += isAbove(block, doubtful_[k], link, product) ? 0 : half;
      }
    }
    for (size_t k = 0; k < doubtful; ++k) ++flips_[lowest_[k]];
  }

  size_t cols_;
  bool packing_;
  const Chain& chain_;
  double edge_;
  std::vector<float> links_;
  std::vector<uint8_t> fitsFloats_;
  std::vector<int64_t> flips_;
  BlockFloats products_{};
  std::array<uint32_t, kBlockRows> doubtful_{};
  std::array<uint32_t, kBlockRows> lowest_{};
};

}  // namespace

PrivateCounts countViolations(const PrivateRows& rows, const Chain& chain, Sample sample) {
  require(!chain.empty(), "a chain with a link");
  for (size_t link = 0; link < chain.size(); ++link) {
    require(chain[link].isFinite().all() && (chain[link] >= 0).all(), "finite candidates");
    require(link == 0 || (chain[link - 1] <= chain[link]).all(), "a chain that never falls");
  }
  PrivateCounts counts{std::vector<int64_t>(chain.size())};
  for (const RowStore& store : rows.sides) {
    FlipFinder finder(store, chain, edgeOf(store.side, rows.tolerance));
    for (size_t b = sample.offset; b < store.blocks.size(); b += sample.stride) {
      finder.add(store.blocks[b]);
      rows.context->worked(4 * workOf(store.blocks[b]));
    }
    const int64_t sampled = sample.rowsOf(store);
    int64_t above = 0;
    for (size_t link = 0; link < chain.size(); ++link) {
      above += finder.flips()[link];
      counts.values[link] += store.side == Side::Packing ? above : sampled - above;
    }
  }
  return counts;
}

}  // namespace plp
