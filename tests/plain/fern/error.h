// The one error that ends a program, whichever phase finds it.
#pragma once

#include <stdexcept>
#include <string>

#include "bugs.h"

namespace fern {

struct Error : std::runtime_error {
  Error(int line, const std::string& message, int exitStatus)
      : std::runtime_error("line " + std::to_string(line) + ": " + message), status(exitStatus) {}
  int status;
};

[[noreturn]] inline void syntaxError(int line, const std::string& message) {
  throw Error(line, "syntax error: " + message, 1);
}

[[noreturn]] inline void typeError(int line, const std::string& message) {
  throw Error(line, "type error: " + message, 1);
}

[[noreturn]] inline void runtimeError(int line, const std::string& message) {
  throw Error(line, "runtime error: " + message, on(Bug::RuntimeStatusOne) ? 1 : 2);
}

inline std::string quote(const std::string& text) { return "'" + text + "'"; }

}  // namespace fern
