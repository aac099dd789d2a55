#pragma once

#include "kernels/batch_tally.h"
#include "kernels/row_loader.h"
#include "kernels/row_screen.h"

namespace plp {

// Tallies a ladder over rows that are given once more and not kept. Each row is a person.
class StreamedTally {
 public:
  // `shape` has the true sizes.
  StreamedTally(const Shape& shape, const PrivateRows& rows, const Points& rungs);

  template <typename Number>
  void add(Side side, const RowChunk<Number>& chunk) {
    const size_t index = side == Side::Packing ? 0 : sides_.size() - 1;
    auto& [loader, holding, violated] = sides_[index];
    loader.begin(chunk);
    // Only the rows that may change sides along the ladder are stored and judged.
    const std::span<uint32_t> suspects = rows_.all(chunk.rows());
    const size_t suspected = holding.sift(chunk, suspects);
    const size_t doubtful = violated.sift(chunk, suspects.first(suspected));
    for (size_t k = doubtful; k < suspected; ++k) {
      tally_.addViolated(chunk.groups.empty() ? 0 : chunk.groups[suspects[k]]);
    }
    loader.store(chunk, suspects.first(doubtful));
    judge(index, loader.takeFullBlocks());
  }

  // For these rungs, or for any one of them. Needs every row to have been added.
  std::vector<Tally> of(const Points& rungs);

 private:
  struct Stream {
    RowLoader loader;
    RowScreen holding;   // at every rung
    RowScreen violated;  // at every rung
  };

  void judge(size_t side, const std::vector<RowBlock>& blocks);

  Points rungs_;
  BatchTally tally_;
  std::vector<Stream> sides_;
  RowPicker rows_;
  std::vector<Tally> groups_;
};

}  // namespace plp
