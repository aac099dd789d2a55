// Small problems for tests, kept as plain Eigen matrices so that answers can be judged by code
// that the solver does not share.
#pragma once

#include <Eigen/Core>
#include <random>

#include "kernels/private_rows.h"
#include "problem/error.h"

namespace plp::test {

using Matrix = Eigen::Array<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Random = std::mt19937_64;

struct Rows {
  Side side;
  Matrix entries;
  Vector bounds;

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

// The rows as the kernels see them.
PrivateRows load(const std::vector<Rows>& sides, double tolerance = 0);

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
