// The paper's truncated softmax smax^U, for U = 1 / s, over loads that change a little at a time.
// The truncated softmin is this on negated loads.
#pragma once

#include <array>
#include <vector>

#include "kernels/products.h"
#include "problem/context.h"

namespace plp {

using BlockInts = std::array<int32_t, kBlockRows>;

// The gradient is min(U, exp(load - threshold)), held as integer weights of which kCap stands
// for U. Privacy rests on two facts about those integers, and on nothing else here:
//
// 1. A row's weight depends only on its own load and the threshold, and never rises with the
//    threshold. The row's exponential is approximate, but it is one fixed number for the load; it
//    is then scaled by a power of two, multiplied by one float and rounded, all monotone steps.
// 2. The weights add up to s kCap, give or take slack() / 2. The sum is exact and is checked.
class TruncatedSoftmax {
 public:
  // With 22 bits, a weight splits into halves that multiply 15-bit entries without overflow.
  static constexpr int32_t kCap = 1 << 22;

  // Up to kBlockRows loads, each standing for `copies` equal rows.
  struct Group {
    size_t rows;
    int64_t copies = 1;
  };

  // Every load starts at 0. Needs 1 <= s <= the number of rows.
  TruncatedSoftmax(const std::vector<Group>& groups, int64_t s, Context& context);

  // loads += factor * amounts, for one group. All must be finite.
  void add(size_t group, float factor, const BlockInts& amounts);

  // Finds the threshold for the present loads: a few passes if it has moved little, and never more
  // than a fixed number.
  void weigh();

  // As of the last weigh(). Places past the group's rows hold 0.
  [[nodiscard]] const BlockInts& weights(size_t group) const { return weights_[group]; }

  // smax^U of the loads, as of the last weigh(). The solvers need only the gradient.
  [[nodiscard]] double value() const;

  // In weight. Public: it depends on the number of rows and on s alone.
  [[nodiscard]] int64_t slack() const { return slack_; }

 private:
  // In octaves, so that exp is 2^load. `lost` is what rounding has dropped from each sum so far.
  struct Loads {
    BlockFloats octaves;
    BlockFloats lost;
  };
  struct Tally {
    int64_t total = 0;
    int64_t capped = 0;  // the part of the total from rows at the cap
  };

  void exponentiate(size_t group);
  Tally weighAt(double threshold);

  std::vector<Group> groups_;
  int64_t s_;
  int64_t slack_ = 0;
  Context& context_;
  std::vector<Loads> loads_;
  std::vector<BlockFloats> powers_;  // 2^(load - reference_)
  std::vector<BlockInts> weights_;
  int32_t reference_ = 0;
  double threshold_ = 0;  // the load, in octaves, at which a row reaches the cap
};

}  // namespace plp
