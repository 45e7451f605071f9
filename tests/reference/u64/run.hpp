#pragma once

#include "reference/u64/interpreter.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::test {

inline Ran run(const std::string& program, const Setting& setting = {}) {
  return run_reference(reference::u64::interpreter(), program, setting);
}

}  // namespace assay::test
