#include "kernels/block_builder.h"

#include <algorithm>

namespace plp {

namespace {

using simd::Halves;
using simd::kOctet;

// `count` is a multiple of kOctet, and each array of halves takes half as many floats.
[[gnu::noinline]] void cutInHalves(const float* floats, size_t count, float* high, float* low) {
  const auto read = [](const float* from) {
    return simd::bitsAs<Halves>(simd::load<simd::Words>(from) + kHalfCarry);
  };
  for (size_t k = 0; k < count / 2; k += simd::kLanes) {
    const Halves first = read(floats + 2 * k);
    const Halves second = read(floats + 2 * k + simd::kLanes);
    simd::store(high + k, __builtin_shufflevector(first, second, 1, 3, 5, 7, 9, 11, 13, 15));
    simd::store(low + k, __builtin_shufflevector(first, second, 0, 2, 4, 6, 8, 10, 12, 14));
  }
}

}  // namespace

float* BlockBuilder::Slab::take(size_t floats) {
  if (floats > room) {
    room = floats * std::max<size_t>(1, kSlabFloats / floats);
    memory = std::make_shared<Buffer<float>>(room);
  }
  return memory->data() + memory->size() - std::exchange(room, room - floats);
}

float* BlockBuilder::takeDenseRows(RowBlock& block) {
  const size_t entries = block.denseEntries = denseRows_ * cols_;
  const size_t count = entries == 0 ? 0 : simd::padded(entries, kOctet) + kOctet;
  std::fill_n(dense_.data() + entries, count - entries, 0.0F);
  const bool halved = storage_ == Storage::Halves && count > 0;
  const size_t room = halved ? count / 2 : count;
  float* first = slabs_[0].take(room + simd::padded(rows()));
  if (halved) {
    float* second = slabs_[1].take(room);
    cutInHalves(dense_.data(), count, first, second);
    // Halves are read only through simd::load, which may look at any type.
    block.halves = {reinterpret_cast<const uint16_t*>(first),
                    reinterpret_cast<const uint16_t*>(second)};
  } else {
    std::copy_n(dense_.data(), count, first);
    block.floats = first;
  }
  block.slabs = {slabs_[0].memory, slabs_[1].memory};
  return first + room;
}

RowBlock BlockBuilder::take() {
  RowBlock block;
  block.pile = pile_;
  block.denseRows = denseRows_;
  const size_t count = rows();
  float* limits = takeDenseRows(block);
  std::fill(limits + count, limits + simd::padded(count), 0.0F);
  block.limits = {limits, count};
  if (count > denseRows_) {
    block.sparseStarts = sparseStarts_;
    block.sparseColumns = sparseColumns_;
    block.sparseValues = sparseValues_;
  }
  if (keepsPeople_) block.people.resize(count);
  if (keepsGroups_) block.groups.resize(count);
  if (keepsDivisors_) block.divisors.resize(count);
  std::copy_n(limits_.data(), denseRows_, limits);
  std::copy_n(limits_.rbegin(), sparseRows_, limits + denseRows_);
  for (size_t row = 0; tags_.size() > 0 && row < count; ++row) {
    const Tag& tag = tags_[row < denseRows_ ? row : kBlockRows - 1 - (row - denseRows_)];
    if (keepsPeople_) block.people[row] = tag.person;
    if (keepsGroups_) block.groups[row] = tag.group;
    if (keepsDivisors_) block.divisors[row] = tag.divisor;
  }

  denseRows_ = sparseRows_ = 0;
  sparseStarts_.resize(1);
  sparseColumns_.clear();
  sparseValues_.clear();
  return block;
}

}  // namespace plp
