#pragma once

#include <cstddef>
#include <string>

#include "tests/support/run_reference.hpp"

namespace assay::test {

/// A program with one sort of nesting, for a test of the limit on depth.
struct Nest {
  const char* before;
  const char* opening;
  const char* core;
  const char* closing;
  const char* after = "";

  std::string to_depth(std::size_t depth) const {
    return before + repeated(opening, depth) + core + repeated(closing, depth) + after;
  }
};

}  // namespace assay::test
