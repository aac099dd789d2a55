#pragma once

#include "problem/variables.h"

namespace plp {

// Waits for the caller's event loop, and may never return. It does nothing unless the bindings
// replace it. No indirect call (virtual, std::function) may lie between a Session and this one:
// to stay small, the WebAssembly build can suspend only through direct calls.
void suspend();

// The caller's side of a running solve. The defaults do nothing.
class Context {
 public:
  Context() = default;
  // A copy would show how much work the passes have reported, which depends on the rows.
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;

  // Only values that are safe to publish may go here.
  virtual void progress(int64_t /*round*/, int64_t /*rounds*/, const Vector& /*x*/) {}

  // Passes report their work in matrix entries. About once a millisecond the caller gets a
  // chance to run its event loop or to abandon the solve.
  void worked(size_t entries) {
    work_ += entries;
    if (work_ < kEntriesPerBreath) return;
    work_ = 0;
    if (wantsPause()) suspend();
  }

 protected:
  virtual bool wantsPause() { return false; }

 private:
  static constexpr size_t kEntriesPerBreath = size_t{1} << 20;
  size_t work_ = 0;
};

}  // namespace plp
