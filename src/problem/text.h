#pragma once

#include <string>

namespace plp {

// A number as a JavaScript user would write it: 0.05, NaN, Infinity.
std::string numberText(double value);

// A whole number with thousands separators: 41,412.
std::string countText(double value);

// Rounds up to two significant digits, so that advice is short and still enough.
double roundUpForAdvice(double value);

}  // namespace plp
