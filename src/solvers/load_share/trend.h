#pragma once

#include "queries/choice.h"

namespace plp::load_share {

// The part of `values` that is linear in the features, by weighted ridge regression, without the
// constant term. One variable's gradient may be lost in the noise while a trend over many is clear.
Vector trendOf(const Vector& values, const Vector& weights, Points features);

}  // namespace plp::load_share
