#pragma once

#include "kernels/dealer.h"
#include "kernels/private_rows.h"
#include "kernels/row_loader.h"

namespace plp {

// Takes in the rows of both sides, and keeps track of whose they are.
class Intake {
 public:
  // `shape` has the true sizes, private or not.
  Intake(const Shape& shape, Dealer dealer, Storage storage = Storage::Floats);

  template <typename Number>
  void add(Side side, const RowChunk<Number>& chunk) {
    (side == Side::Packing ? packing_ : covering_).add(chunk, deal(chunk.rows(), chunk.people));
    enrol(chunk.rows(), chunk.people, chunk.groups);
  }

  // Needs every row to have been added.
  PrivateRows finish(double tolerance, Neighbours neighbours, Context& context);

 private:
  // Rows with ids go to their owner's pile, and others are dealt one by one.
  std::span<const uint8_t> deal(size_t rows, std::span<const uint32_t> people);
  void enrol(size_t rows, std::span<const uint32_t> people, std::span<const uint8_t> groups);

  Shape shape_;
  Dealer dealer_;
  RowLoader packing_;
  RowLoader covering_;
  std::vector<uint8_t> pileOfPerson_;
  std::vector<uint8_t> pileOfRow_;
  PrivateRows rows_;
};

}  // namespace plp
