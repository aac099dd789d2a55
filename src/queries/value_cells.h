#pragma once

#include <cstdint>
#include <cstring>

namespace plp {

// A range of positive values, cut into cells by a double's exponent and its top 8 mantissa bits.
class ValueCells {
 public:
  ValueCells(double lowest, double highest) : first_(keyOf(lowest)), last_(keyOf(highest)) {}

  [[nodiscard]] size_t size() const { return last_ - first_ + 1; }

  // size() for a value outside the range.
  [[nodiscard]] size_t cellOf(double value) const {
    const uint32_t key = keyOf(value);
    return key < first_ || key > last_ ? size() : key - first_;
  }

  [[nodiscard]] double lowestIn(size_t cell) const {
    const uint64_t bits = uint64_t{first_ + cell} << kDroppedBits;
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

 private:
  static constexpr unsigned kDroppedBits = 44;

  static uint32_t keyOf(double value) {
    uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return static_cast<uint32_t>(bits >> kDroppedBits);
  }

  uint32_t first_;
  uint32_t last_;
};

}  // namespace plp
