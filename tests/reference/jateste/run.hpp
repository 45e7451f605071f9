#pragma once

#include <string>

#include "reference/jateste/interpreter.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::test {

inline Ran run_jateste(const std::string& program, const Setting& setting = {}) {
  return run_reference(reference::jateste::interpreter(), program, setting);
}

}  // namespace assay::test
