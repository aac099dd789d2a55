#include "problem/context.h"

namespace plp {

[[gnu::weak]] void suspend() {}

}  // namespace plp
