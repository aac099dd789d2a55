#pragma once

#include <cstdint>

namespace plp {

enum class Side { Packing, Covering };
// Which blocks a problem has.
enum class Kind { Packing, Covering, Mixed };
// What is to become of the objective. With none, the goal is to serve the most people.
enum class Goal { None, Maximize, Minimize };

inline const char* nameOf(Side side) { return side == Side::Packing ? "packing" : "covering"; }

// The load past which a row counts as violated.
inline double edgeOf(Side side, double tolerance) {
  return side == Side::Packing ? 1 + tolerance : 1 - tolerance;
}

void checkTolerance(double tolerance);

// The size and form of a problem. Methods see it only after `publicShape`.
struct Shape {
  Kind kind = Kind::Packing;
  // 0 for a side that the problem lacks, or whose number of rows is private.
  int64_t packingRows = 0;
  int64_t coveringRows = 0;
  int cols = 0;
  Goal goal = Goal::None;
  bool total = false;  // the objective is the sum of all rows
  // Whether the rows of a side say whose they are.
  bool packingIds = false;
  bool coveringIds = false;
  int64_t statedPeople = 0;  // 0 if each row is a person
  int groups = 0;            // the number of labels
  bool hasRules = false;
  bool hasWhole = false;  // some variables are whole numbers
  bool yesOrNo = false;   // all are, and none has more than two values

  [[nodiscard]] int64_t rows(Side side) const {
    return side == Side::Packing ? packingRows : coveringRows;
  }
  [[nodiscard]] int64_t people() const {
    return statedPeople > 0 ? statedPeople : packingRows + coveringRows;
  }
  [[nodiscard]] bool byPerson() const { return packingIds || coveringIds; }
  [[nodiscard]] bool has(Side side) const { return kind == Kind::Mixed || side == onlySide(); }
  [[nodiscard]] Side onlySide() const {
    return kind == Kind::Covering ? Side::Covering : Side::Packing;
  }
  // One block and no objective: there is no allowance to spend.
  [[nodiscard]] bool serves() const { return goal == Goal::None && kind != Kind::Mixed; }
};

// WebAssembly addresses 4 GB. A dense entry takes 4 bytes, a sparse one 6, and a row up to 9 more.
inline constexpr double kMaxRows = 100e6;
inline constexpr double kMaxDenseEntries = 800e6;
inline constexpr double kMaxSparseEntries = 400e6;
// Keeps column indices in 16 bits, and the rounding error of a row's float sum below 2^-10.
inline constexpr int kMaxCols = 10000;
inline constexpr int kMaxGroups = 100;

// Takes doubles, since a caller's sizes may not fit an integer. With `people` above 0, the rows may
// be left at 0, as they are for a plan.
Shape checkedShape(Kind kind, double packingRows, double coveringRows, double cols,
                   double people = 0, double groups = 0);
void checkEntries(double entries, bool sparse);

// Forgets the numbers of rows if there are ids. With a `headcount` above 0, it forgets every true
// number of rows or people.
Shape publicShape(Shape shape, int64_t headcount);

}  // namespace plp
