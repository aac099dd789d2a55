// What the paper's algorithms ask of the rows. All of it is public.
#pragma once

#include <cmath>
#include <optional>

#include "problem/variables.h"

namespace plp {

// The change of variables x = base + unit * y. Both are public, finite and non-negative.
struct Normalisation {
  Vector base;
  Vector unit;
};

// What becomes of a row with an entry at or past the width.
enum class Excess { Clamp, ZeroTheRow };

// How the truncated softmax weighs one side.
struct Weighting {
  double width = 1;  // normalised entries are clamped to this
  int64_t s = 1;     // no row has more than 1 / s of the weight
  Excess excess = Excess::Clamp;
  // If above 0, s copies of a public row with this entry in every column join the private ones.
  double publicEntry = 0;
};

// Added to every covering entry, and to every packing entry too if `bothSides`. That raises all of
// a side's loads alike and leaves its weights as they are, so only the scores need it.
struct Shift {
  double amount = 0;
  bool bothSides = false;
};

// Rising levels: `lowest` times each power of two, with 2^bits even steps within an octave.
struct Levels {
  double lowest;
  int octaves;
  int bits = 0;

  [[nodiscard]] size_t count() const { return (static_cast<size_t>(octaves) << bits) + 1; }
  [[nodiscard]] double at(size_t level) const {
    const auto step = static_cast<double>(level % (size_t{1} << bits));
    return std::ldexp(lowest * (1 + std::ldexp(step, -bits)), static_cast<int>(level >> bits));
  }
};

enum class Magnitude { SmallestEntry, LargestEntry, Load, EachEntry };

// Asks for a level of the rows' magnitudes: the one that about `above` rows reach. With a
// `penalty`, it is instead the one that the fewest reach, each higher level costing that many rows.
struct MagnitudeQuery {
  Normalisation normalisation;
  Magnitude magnitude;
  Levels levels;
  double above = 0;
  std::optional<Side> side = {};  // empty for both
  std::optional<double> penalty = {};
};

}  // namespace plp
