#include "problem/error.h"

namespace plp {

void fail(ErrorCode code, const std::string& message) { throw Error(code, message); }

}  // namespace plp
