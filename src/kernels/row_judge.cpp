#include "kernels/row_judge.h"

#include "problem/error.h"

namespace plp {

RowJudge::RowJudge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates)
    : cols_(static_cast<size_t>(store.cols)),
      stride_(simd::padded(cols_, simd::kOctet)),
      packing_(store.side == Side::Packing),
      edge_(edgeOf(store.side, tolerance)),
      roughEdge_(static_cast<float>(edge_)),
      blockError_(blockError(store)),
      candidates_(candidates),
      floats_(candidates.size() * stride_),
      fitsFloats_(candidates.size()) {
  for (size_t k = 0; k < candidates.size(); ++k) {
    bool fits = true;
    for (const double value : candidates[k]) {
      require(value >= 0 && std::isfinite(value), "finite candidates");
      fits &= value == 0 || (value >= kSmallestEntry && value <= kLargestEntry);
    }
    fitsFloats_[k] = fits ? 1 : 0;
    float* floats = &floats_[k * stride_];
    simd::store(floats + stride_ - simd::kOctet, Eight{});
    simd::toFloats(candidates[k], floats);
  }
}

void RowJudge::judge(const RowBlock& block, const RowList& rows, const RowList& candidates,
                     size_t count, RowList& violated) {
  size_t dense = count;
  for (; dense > 0 && rows[dense - 1] >= block.denseRows; --dense) {
    products_[dense - 1] = sparseProduct(block, rows[dense - 1], floatsOf(candidates[dense - 1]));
  }
  const auto multiply = [&]<typename Entries>(Entries entries) {
    for (size_t first = 0; first < dense; first += simd::kLanes) {
      const auto at = [=](size_t k) { return std::min(first + k, dense - 1); };
      const auto row = [&](size_t k) { return entries.from(rows[at(k)] * cols_); };
      const auto x = [&](size_t k) { return floatsOf(candidates[at(k)]); };
      const simd::Floats four =
          fourProducts<Entries>({row(0), row(1), row(2), row(3)}, {x(0), x(1), x(2), x(3)}, cols_);
      simd::forEachLane([&](size_t k) { products_[at(k)] = four[k]; });
    }
  };
  block.floats != nullptr ? multiply(FloatEntries{block.floats}) : multiply(block.halves);
  const float error = floatError(cols_);
  for (size_t k = 0; k < count; ++k)
    violated[k] = violates(block, rows[k], candidates[k], products_[k], error) ? 1 : 0;
}

size_t RowJudge::listViolated(const RowBlock& block, size_t candidate, RowList& list) {
  blockProducts(block, cols_, floatsOf(candidate), products_);
  size_t count = 0;
  for (size_t row = 0; row < block.rows(); ++row) {
    list[count] = static_cast<uint32_t>(row);
    count += violates(block, row, candidate, products_[row], blockError_) ? 1 : 0;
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
