// The pass that each round of load-share makes.
#pragma once

#include <functional>
#include <vector>

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"

namespace plp {

// How much a row says, by its load. The table is public: it is built before the pass.
class LoadTable {
 public:
  struct Response {
    double weight;  // multiplies the row's shares
    double tally;   // in [-1, 1]; summed beside them
  };
  struct Cell {
    float weight;     // in units
    float maxLength;  // in units
    int32_t tally;    // in units
  };

  // One row's whole say. Rounding to it costs little, and a block's sum fits 32 bits.
  static constexpr double kUnit = 1 << 20;
  // Loads from 2^-8 to 2^8, by a float's exponent and top mantissa bits. Others use the end cells.
  static constexpr int kOctaves = 16;
  static constexpr int kCellBits = 8;
  static constexpr int kCells = kOctaves << kCellBits;
  static constexpr int kShift = 23 - kCellBits;
  static constexpr int kFirstKey = (127 - kOctaves / 2) << kCellBits;

  // `respond` gets the natural logarithm of a load relative to the edge of violation.
  explicit LoadTable(const std::function<Response(double logLoad)>& respond);

  [[nodiscard]] const Cell& operator[](size_t cell) const { return cells_[cell]; }

 private:
  std::vector<Cell> cells_;
};

struct ShareQuery {
  Vector x;
  // Row i's shares are A_ij spread_j / (A_i · x). With spread = x they add up to 1.
  Vector spread;
  std::vector<const LoadTable*> tables;  // one per side
  Sample sample = {};
};

// Row i contributes (v_i, t_i / sqrt 2): t_i is its tally, and v_i is its shares times its weight,
// shortened if need be so that |v_i|^2 + t_i^2 <= 1. For each side the result holds the sums of v
// and then the sum of t / sqrt 2.
//
// Sensitivity sqrt 2. A replaced row keeps its side and changes no other row's integers. As v and
// v' are non-negative, |v - v'|^2 <= |v|^2 + |v'|^2; and (t - t')^2 / 2 <= t^2 + t'^2. Together
// that is at most 2. The rounding of v is paid for by kLengthMargin in share_sums.cpp.
PrivateSums sumShares(const PrivateRows& rows, const ShareQuery& query);

}  // namespace plp
