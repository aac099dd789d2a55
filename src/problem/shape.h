#pragma once

#include <cstdint>

namespace plp {

enum class Side { Packing, Covering };
enum class Kind { Packing, Covering, Mixed };

inline const char* nameOf(Side side) { return side == Side::Packing ? "packing" : "covering"; }

// The public size of a problem. A side that the problem lacks has 0 rows.
struct Shape {
  Kind kind = Kind::Packing;
  int64_t packingRows = 0;
  int64_t coveringRows = 0;
  int cols = 0;

  [[nodiscard]] int64_t rows() const { return packingRows + coveringRows; }
  [[nodiscard]] int64_t rows(Side side) const {
    return side == Side::Packing ? packingRows : coveringRows;
  }
};

// WebAssembly addresses 4 GB. A dense entry takes 4 bytes, a sparse one 6, and a row up to 9 more.
inline constexpr double kMaxRows = 100e6;
inline constexpr double kMaxDenseEntries = 800e6;
inline constexpr double kMaxSparseEntries = 400e6;
// Keeps column indices in 16 bits, and the rounding error of a row's float sum below 2^-10.
inline constexpr int kMaxCols = 10000;

// Takes doubles, since a caller's sizes may not fit an integer.
Shape checkedShape(Kind kind, double packingRows, double coveringRows, double cols);
void checkEntries(double entries, bool sparse);

}  // namespace plp
