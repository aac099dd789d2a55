#include "kernels/row_judge.h"

#include "problem/error.h"

namespace plp {

RowJudge::RowJudge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates)
    : cols_(static_cast<size_t>(store.cols)),
      packing_(store.side == Side::Packing),
      edge_(edgeOf(store.side, tolerance)),
      roughEdge_(static_cast<float>(edge_)),
      candidates_(candidates) {
  floats_.reserve(candidates.size() * simd::padded(cols_));
  for (const Vector& x : candidates) {
    bool fits = true;
    for (const double value : x) {
      require(value >= 0 && std::isfinite(value), "finite candidates");
      fits &= value == 0 || (value >= kSmallestEntry && value <= kLargestEntry);
    }
    const std::vector<float> floats = simd::paddedFloats(x);
    floats_.insert(floats_.end(), floats.begin(), floats.end());
    fitsFloats_.push_back(fits ? 1 : 0);
  }
}

void RowJudge::judge(const RowBlock& block, const RowList& rows, const RowList& candidates,
                     size_t count, RowList& violated) {
  const auto row = [&](size_t k) { return &block.dense[rows[k] * cols_]; };
  const auto x = [&](size_t k) { return floatsOf(candidates[k]); };
  size_t k = 0;
  for (; k + simd::kLanes <= count && rows[k + 3] < block.denseRows; k += simd::kLanes) {
    simd::store(&products_[k], fourProducts({row(k), row(k + 1), row(k + 2), row(k + 3)},
                                            {x(k), x(k + 1), x(k + 2), x(k + 3)}, cols_));
  }
  for (; k < count; ++k) products_[k] = rowProduct(block, cols_, rows[k], x(k));
  for (k = 0; k < count; ++k)
    violated[k] = violates(block, rows[k], candidates[k], products_[k]) ? 1 : 0;
}

size_t RowJudge::listViolated(const RowBlock& block, size_t candidate, RowList& list) {
  blockProducts(block, cols_, floatsOf(candidate), products_);
  size_t count = 0;
  for (size_t row = 0; row < block.rows(); ++row) {
    list[count] = static_cast<uint32_t>(row);
    count += violates(block, row, candidate, products_[row]) ? 1 : 0;
  }
  return count;
}

bool RowJudge::violatesExactly(const RowBlock& block, size_t row, size_t candidate) const {
  const double* x = candidates_[candidate].data();
  double product = 0;
  bool used = false;
  forEachEntry(block, cols_, row, [&](size_t j, float entry) {
    product += entry * x[j];
    used |= entry > 0 && x[j] > 0;
  });
  const double limit = block.limits[row] * edge_;
  if (limit == 0) return packing_ && used;  // the product may have underflowed
  return packing_ ? product > limit : product < limit;
}

}  // namespace plp
