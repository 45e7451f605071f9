#pragma once

#include <string>

#include "reference/quby/interpreter.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::test {

/// Runs `items` as the block of a program, from its second line on.
inline Ran run_quby(const std::string& items, const Setting& setting = {}) {
  return run_reference(reference::quby::interpreter(), "using input, output\n" + items, setting);
}

}  // namespace assay::test
