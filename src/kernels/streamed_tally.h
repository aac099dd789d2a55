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
    auto& [loader, screen] = sides_[index];
    loader.begin(chunk);
    // A row that is cleared gets pile 1, which is not stored.
    piles_.resize(chunk.rows());
    screen.clear(chunk, piles_);
    loader.store(chunk, piles_);
    judge(index, loader.takeFullBlocks());
  }

  // For these rungs, or for any one of them. Needs every row to have been added.
  std::vector<Tally> of(const Points& rungs);

 private:
  void judge(size_t side, const std::vector<RowBlock>& blocks);

  Points rungs_;
  BatchTally tally_;
  std::vector<std::pair<RowLoader, RowScreen>> sides_;
  std::vector<uint8_t> piles_;
  std::vector<Tally> groups_;
};

}  // namespace plp
