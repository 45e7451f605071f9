#include "reference/jateste/constants.hpp"

#include <charconv>
#include <limits>

#include "reference/core/arithmetic.hpp"

namespace assay::reference::jateste {

std::int32_t int_value(std::string_view numeral) { return wrap(parse_decimal<std::int64_t>(numeral).value()); }

double double_value(std::string_view numeral) {
  double value = 0;
  if (std::from_chars(numeral.begin(), numeral.end(), value).ec == std::errc()) return value;
  const bool tiny = numeral[numeral.find_first_not_of('0')] == '.';
  return tiny ? 0 : std::numeric_limits<double>::infinity();
}

std::string quoted_value(std::string_view constant) {
  std::string text;
  for (std::size_t at = 1; at + 1 < constant.size(); ++at) {
    char character = constant[at];
    if (character == '\\') {
      character = constant[++at];
      if (character == 'n') character = '\n';
      if (character == 't') character = '\t';
    }
    text += character;
  }
  return text;
}

}  // namespace assay::reference::jateste
