#include "kernels/products.h"
#include "kernels/row_loader.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

template <typename Number>
RowStore stored(const Rows& rows, bool asCsr, Storage storage = Storage::Floats) {
  std::vector<Number> values;
  std::vector<uint32_t> starts = {0};
  std::vector<uint32_t> columns;
  const auto cols = static_cast<int>(rows.entries.cols());
  for (Eigen::Index i = 0; i < rows.entries.rows(); ++i) {
    // CSR rows are listed backwards, since any order is allowed.
    for (int k = 0; k < cols; ++k) {
      const int j = asCsr ? cols - 1 - k : k;
      if (asCsr && rows.entries(i, j) == 0) continue;
      values.push_back(static_cast<Number>(rows.entries(i, j)));
      columns.push_back(static_cast<uint32_t>(j));
    }
    starts.push_back(static_cast<uint32_t>(values.size()));
  }
  RowChunk<Number> chunk{{rows.bounds.data(), static_cast<size_t>(rows.bounds.size())}, values};
  if (asCsr) chunk = {chunk.bounds, values, starts, columns};
  RowLoader loader({Kind::Mixed, rows.bounds.size(), rows.bounds.size(), cols}, rows.side, 1,
                   storage);
  loader.add(chunk);
  return loader.finish();
}

std::vector<float> denseOf(const RowBlock& block) {
  std::vector<float> entries(block.denseEntries);
  for (size_t k = 0; k < entries.size(); ++k) entries[k] = block.denseEntry(k);
  return entries;
}

bool same(const RowStore& a, const RowStore& b) {
  return std::equal(a.blocks.begin(), a.blocks.end(), b.blocks.begin(), b.blocks.end(),
                    [](const RowBlock& left, const RowBlock& right) {
                      return std::equal(left.limits.begin(), left.limits.end(),
                                        right.limits.begin(), right.limits.end()) &&
                             denseOf(left) == denseOf(right) &&
                             left.sparseStarts == right.sparseStarts &&
                             left.sparseColumns == right.sparseColumns &&
                             left.sparseValues == right.sparseValues;
                    });
}

}  // namespace

TEST_CASE("dense and CSR rows, as floats or doubles, are stored alike") {
  Random random(1);
  for (int cols = 1; cols <= 18; ++cols) {
    Rows rows = randomRows(random, cols % 2 == 0 ? Side::Packing : Side::Covering, 300, cols, 0.3);
    for (int row = 0; row < 300; row += 3) makeHostile(random, rows, row);
    rows.bounds.tail(100) = 1;
    for (int row = 100; row < 200; ++row) rows.bounds[row] = std::ldexp(3, 3 * (row - 150));
    CAPTURE(cols);
    CHECK(same(stored<double>(rows, false), stored<double>(rows, true)));
    CHECK(same(stored<double>(rows, false, Storage::Halves), stored<double>(rows, true)));
    rows.entries = rows.entries.min(1e38).cast<float>().cast<double>();
    CHECK(same(stored<float>(rows, false), stored<double>(rows, true)));
  }
}

TEST_CASE("block products match Eigen's, and a row's does not depend on its place") {
  const Storage storage = GENERATE(Storage::Floats, Storage::Halves);
  Random random(2);
  for (const int cols : {1, 5, 8, 33}) {
    for (const double density : {0.02, 1.0}) {
      Rows rows = randomRows(random, Side::Packing, 127, cols, density);
      rows.bounds = 1;
      // Dense rows come first in a block, so the rows are made all of one form.
      if (density < 1) rows.entries.rightCols(cols - cols / 8) = 0;
      Vector x(cols);
      for (double& value : x) value = uniform(random);
      const std::vector<float> floats = simd::paddedFloats(x);
      const RowBlock block = stored<double>(rows, false, storage).blocks.at(0);
      BlockFloats products{};
      blockProducts(block, static_cast<size_t>(cols), floats.data(), products);
      const Vector expected = rows.products(x);
      for (size_t row = 0; row < block.rows(); ++row) {
        const auto index = static_cast<Eigen::Index>(row);
        CHECK(products[row] ==
              Approx(expected[index]).epsilon(storage == Storage::Floats ? 1e-5 : kRoughError));
        const Rows alone{rows.side, rows.entries.row(index), Vector::Ones(1)};
        BlockFloats own{};
        blockProducts(stored<double>(alone, false, storage).blocks.at(0), static_cast<size_t>(cols),
                      floats.data(), own);
        CHECK(products[row] == own[0]);
      }
    }
  }
}

}  // namespace plp::test
