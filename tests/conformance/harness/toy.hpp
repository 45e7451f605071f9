#pragma once

#include <functional>
#include <string>

#include "conformance/spec/language.hpp"

namespace assay::test {

/// Rule 1 has `valid`, `typed` and `loose`, which only dialect `old` requires; rule 2 is optional.
/// The stages are run, check and words, which compares words alone.
const Language& toy_language();

Setting toy_setting(std::string_view stage = "run", std::string dialect = "default");

/// The message of the Error that `action` throws; empty if it throws none.
std::string error_of(const std::function<void()>& action);

}  // namespace assay::test
