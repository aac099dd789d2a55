#include "problem/text.h"

#include <array>
#include <cmath>
#include <cstdio>

namespace plp {
namespace {

std::string printed(const char* format, double value) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), format, value);
  return length > 0 ? text.data() : "?";
}

}  // namespace

std::string numberText(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  return printed("%.9g", value);
}

std::string countText(double value) {
  if (!(value >= 0 && value < 1e15)) return numberText(value);
  std::string digits = printed("%.0f", value);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

double roundUpForAdvice(double value) {
  const double exponent = std::floor(std::log10(value)) - 1;
  // Dividing by a whole power of ten gives the double that the printed decimal parses to.
  const double power = std::pow(10.0, std::abs(exponent));
  return exponent < 0 ? std::ceil(value * power) / power : std::ceil(value / power) * power;
}

}  // namespace plp
