#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "conformance/common/text.hpp"
#include "conformance/spec/language.hpp"

namespace assay {

// Texts of any number of JSON values in a row, compared exactly: an integer keeps all its digits, and a key that is
// given twice counts twice. Only spacing, escapes, the order of keys and the spelling of a number are free.

/// Why the text cannot be read so. Nothing if it can.
std::optional<std::string> json_fault(std::string_view text);

/// "in the JSON, $.body[2].name is "y", not "x"". Nothing if they are alike.
std::optional<std::string> json_difference(std::string_view output, std::string_view wanted, const Matching& matching);

}  // namespace assay
