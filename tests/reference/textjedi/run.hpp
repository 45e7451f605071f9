#pragma once

#include "reference/textjedi/interpreter.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::test {

inline Ran run(const std::string& program, const Setting& setting = {}) {
  return run_reference(reference::textjedi::interpreter(), program, setting);
}

}  // namespace assay::test
