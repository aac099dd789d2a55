#include "watch.h"

#include <emscripten/bind.h>

#include <string>

#include "problem/error.h"

// The audit's host never asks for a pause, which spares the link its slowest pass.
extern "C" void pauseForHost() { plp::require(false, "no pause in an audit"); }

namespace plp::audit {
namespace {

using emscripten::val;

val host() { return val::module_property("host"); }

double exactly(int64_t value) {
  require(std::abs(value) <= int64_t{1} << 53, "a sum that a double holds");
  return static_cast<double>(value);
}

}  // namespace

bool planted(std::string_view fault) {
  static const auto chosen = host()["fault"].as<std::string>();
  return fault == chosen;
}

void charged(std::string_view step) { host().call<void>("charged", std::string(step)); }

int64_t WatchedNoise::addGaussian(int64_t value, int64_t sigma) {
  const double drawn = exactly(exact_.addGaussian(value, sigma));
  return static_cast<int64_t>(host().call<double>("sum", exactly(value), exactly(sigma), drawn));
}

size_t WatchedNoise::choose(std::span<const int64_t> scores, Ratio rate) {
  // As bytes, since a score may not fit a double.
  const val bytes(emscripten::typed_memory_view(scores.size_bytes(),
                                                reinterpret_cast<const uint8_t*>(scores.data())));
  const double perScore =
      static_cast<double>(rate.numerator) / static_cast<double>(rate.denominator);
  return host().call<size_t>("choice", bytes, perScore, exact_.choose(scores, rate));
}

}  // namespace plp::audit
