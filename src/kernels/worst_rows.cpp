#include "kernels/worst_rows.h"

namespace plp {
namespace {

[[gnu::noinline]] void rankBlock(RowPlacer& placer, const RowBlock& block,
                                 std::vector<Worst>& people) {
  placer.place(block);
  for (size_t row = 0; row < block.rows(); ++row) {
    Worst& worst = people[block.people[row]];
    const uint32_t rank = placer.rank(row);
    if (rank > worst.rank) worst = {rank, 0};
    if (rank == worst.rank) ++worst.ties;
  }
}

}  // namespace

[[gnu::cold]] RowPlacer::RowPlacer(const PrivateRows& rows, Side side, const Vector& x,
                                   const std::function<Response(double)>& respond)
    : cols_(rows.cols()),
      table_(side, respond),
      x_(simd::paddedFloats(x, edgeOf(side, rows.tolerance))) {}

void RowPlacer::place(const RowBlock& block) {
  blockProducts(block, cols_, x_.data(), products_);
  table_.lookUp(block, products_, cells_);
}

[[gnu::cold]] std::vector<Worst> findWorstRows(const PrivateRows& rows, const Vector& x,
                                               Sample sample) {
  std::vector<Worst> people(rows.groupOfPerson.size());
  if (people.empty()) return people;
  for (const RowStore& store : rows.sides) {
    RowPlacer placer(rows, store.side, x, ignoreAll);
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block.pile)) continue;
      rankBlock(placer, block, people);
      rows.context->worked(workOf(block));
    }
  }
  return people;
}

}  // namespace plp
