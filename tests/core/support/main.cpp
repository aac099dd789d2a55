// Catch2 3 ships its own main as a library; Catch2 2 builds it from this header.
#if !__has_include(<catch2/catch_test_macros.hpp>)
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif

#ifdef __EMSCRIPTEN__
#include <cstdio>
#include <cstdlib>

#include "problem/error.h"

void plp::fail(ErrorCode /*code*/, const std::string& message) {
  std::puts(message.c_str());
  std::abort();
}
#endif
