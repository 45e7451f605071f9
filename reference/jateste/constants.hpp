#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// The values of constants that the lexer has accepted.
namespace assay::reference::jateste {

/// Rule 2.3.1. The one numeral out of range, 2147483648, gives the lowest int.
std::int32_t int_value(std::string_view numeral);

/// Rule 2.3.2.
double double_value(std::string_view numeral);

/// Rules 2.3.3 and 2.3.4: the text between the quotes, with each escape replaced.
std::string quoted_value(std::string_view constant);

}  // namespace assay::reference::jateste
