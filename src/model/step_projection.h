#pragma once

#include "model/model.h"
#include "model/projection.h"

namespace plp {

// With the square completed, a step is a projection of its unconstrained optimum. The rows are the
// soft limits, in order.
Projection asProjection(const StepProblem& step, const Variables& variables);

}  // namespace plp
