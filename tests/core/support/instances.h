// Small problems for tests, kept as plain Eigen matrices so that answers can be judged by code
// that the solver does not share.
#pragma once

#include <Eigen/Core>
#include <random>

#include "kernels/violation_counts.h"
#include "privacy/mechanisms.h"
#include "problem/error.h"
#include "problem/row_chunk.h"

namespace plp::test {

using Matrix = Eigen::Array<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Random = std::mt19937_64;

struct Rows {
  Side side;
  Matrix entries;
  Vector bounds;
  std::vector<uint32_t> people = {};
  std::vector<uint8_t> groups = {};

  [[nodiscard]] Vector products(const Vector& x) const { return entries.matrix() * x.matrix(); }
  [[nodiscard]] int64_t violated(const Vector& x, double tolerance = 0) const;
};

double uniform(Random& random, double low = 0, double high = 1);

// Entries in (0, 1), each present with chance `density`, and bounds in (1/2, 2).
Rows randomRows(Random& random, Side side, int rows, int cols, double density);

// A number from anywhere in the valid range: 0, denormal, tiny, tied, huge or ordinary.
double hostileNumber(Random& random);

// Replaces a row and its bound with a hostile one.
void makeHostile(Random& random, Rows& rows, Eigen::Index row);

// With the true sizes. People and groups are those that the rows name.
Shape shapeOf(const std::vector<Rows>& sides);

RowChunk<double> chunkOf(const Rows& rows);

// The rows as the kernels see them.
PrivateRows load(const std::vector<Rows>& sides, double tolerance = 0,
                 Neighbours neighbours = Neighbours::Replace, Storage storage = Storage::Floats);

PrivateRows load(const std::vector<Rows>& sides, Storage storage, double tolerance = 0);

// Variables from 0 to infinity.
Variables unbounded(int cols, const Vector& objective = {});

// In people.
Vector inPeople(const PrivateSums& sums);

// How far a statistic moved, as a share of what its type allows.
double moveOf(const PrivateCounts& before, const PrivateCounts& after);
double moveOf(const PrivateScores& before, const PrivateScores& after);
double moveOf(const PrivateSums& before, const PrivateSums& after);

template <typename Draw>
Vector drawn(int cols, Draw draw) {
  Vector values(cols);
  for (double& value : values) value = draw();
  return values;
}

// Rows have this many labels, if any.
inline constexpr int kGroups = 3;

#ifndef __EMSCRIPTEN__
// The message of the error that `action` ends in, if its code is `code`; else "".
template <typename Action>
std::string refusal(ErrorCode code, Action action) {
  try {
    action();
  } catch (const Error& error) {
    if (error.code() == code) return error.what();
  }
  return "";
}
#endif

}  // namespace plp::test
