#pragma once

#include <stdexcept>
#include <string>

namespace plp {

enum class ErrorCode { InvalidProblem, InvalidOptions, TooFewRows, TooLarge, Internal };

// What `fail` throws in a native build.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

// Ends the call. The WebAssembly build has no C++ exceptions, so the bindings define their own.
[[noreturn]] void fail(ErrorCode code, const std::string& message);

[[noreturn, gnu::noinline]] inline void failInternally(const char* invariant) {
  std::string message = "A bug in private-lp ended the solve; please report it. Expected ";
  fail(ErrorCode::Internal, message.append(invariant).append("."));
}

// For invariants that privacy rests on. Unlike assert, it stays in release builds.
inline void require(bool holds, const char* invariant) {
  if (!holds) failInternally(invariant);
}

}  // namespace plp
