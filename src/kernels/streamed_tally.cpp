#include "kernels/streamed_tally.h"

#include "problem/error.h"

namespace plp {

StreamedTally::StreamedTally(const Shape& shape, const PrivateRows& rows, const Points& rungs)
    : rungs_(rungs), tally_(rows, rungs) {
  require(!rows.byPerson(), "a person's rows to be stored");
  for (const RowStore& store : rows.sides) {
    const bool packing = store.side == Side::Packing;
    const double edge = edgeOf(store.side, rows.tolerance);
    sides_.push_back({RowLoader(shape, store.side),
                      RowScreen(packing, edge, cornerOf(rungs, packing)),
                      RowScreen(!packing, edge, cornerOf(rungs, !packing))});
  }
}

void StreamedTally::judge(size_t side, const std::vector<RowBlock>& blocks) {
  for (const RowBlock& block : blocks) tally_.add(side, block);
}

std::vector<Tally> StreamedTally::of(const Points& rungs) {
  if (groups_.empty()) {
    for (size_t side = 0; side < sides_.size(); ++side)
      judge(side, sides_[side].loader.finish().blocks);
    groups_ = tally_.finish();
  }
  const auto same = [&](size_t asked, size_t rung) { return (rungs[asked] == rungs_[rung]).all(); };
  std::vector<Tally> groups = groups_;
  size_t rung = 0;
  if (rungs.size() == 1) {
    while (rung < rungs_.size() && !same(0, rung)) ++rung;
    require(rung < rungs_.size(), "a rung that was tallied");
    for (Tally& group : groups) group.first[0] = group.each[0] = group.each[rung];
    return groups;
  }
  require(rungs.size() == rungs_.size(), "the ladder that was tallied");
  for (; rung < rungs.size(); ++rung) require(same(rung, rung), "the ladder that was tallied");
  return groups;
}

}  // namespace plp
