#pragma once

#include <vector>

#include "model/projection.h"

namespace plp {

// Looks for a point within the bounds that meets the `chosen` rules. Prices are in their order.
Projected findPoint(const Variables& variables, const std::vector<Rule>& rules,
                    const std::vector<int>& chosen, Context& context);

// 0, 1, ..., count - 1.
std::vector<int> firstIndices(size_t count);

}  // namespace plp
