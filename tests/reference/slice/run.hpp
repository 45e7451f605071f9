#pragma once

#include <string>

#include "reference/slice/interpreter.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::test {

inline Ran run_slice(const std::string& program, const Setting& setting = {}) {
  return run_reference(reference::slice::interpreter(), program, setting);
}

}  // namespace assay::test
