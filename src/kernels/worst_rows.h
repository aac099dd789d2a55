// Which of a person's rows stand for them: those that are nearest to violation, or furthest into
// it.
#pragma once

#include "kernels/load_table.h"
#include "kernels/private_rows.h"

namespace plp {

// The deepest rank among a person's rows, and how many rows have it. Both are integers, so neither
// depends on the order of the rows.
struct Worst {
  uint32_t rank = 0;
  uint32_t ties = 0;
};

// Looks up one side's rows in a table, by their loads at x.
class RowPlacer {
 public:
  RowPlacer(const PrivateRows& rows, Side side, const Vector& x,
            const std::function<Response(double depth)>& respond);

  void place(const RowBlock& block);

  // These are for the block that was placed last.
  [[nodiscard]] float product(size_t row) const { return products_[row]; }
  [[nodiscard]] const LoadTable::Cell& cell(size_t row) const { return table_[cells_[row]]; }
  size_t listLoud(const RowBlock& block, RowList& list) const {
    return table_.listLoud(cells_, block.rows(), list);
  }
  [[nodiscard]] uint32_t rank(size_t row) const { return table_.rank(cells_[row]); }

  // Among how many rows this one stands for its person; 0 if it does not. `people` is empty if each
  // row is a person.
  [[nodiscard]] uint32_t ties(const RowBlock& block, size_t row,
                              const std::vector<Worst>& people) const {
    if (people.empty()) return 1;
    const Worst& worst = people[block.people[row]];
    return rank(row) == worst.rank ? worst.ties : 0;
  }

 private:
  size_t cols_;
  LoadTable table_;
  std::vector<float> x_;
  BlockFloats products_{};
  RowList cells_{};
};

// Empty if each row is a person.
std::vector<Worst> findWorstRows(const PrivateRows& rows, const Vector& x, Sample sample);

}  // namespace plp
