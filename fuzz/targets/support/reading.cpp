#include "fuzz/targets/support/reading.hpp"

#include "conformance/common/pattern.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay::fuzz {

void check_error(const Error& error, std::string_view bytes) {
  static const Pattern form(concat('^', input_name, R"((?::(\d+))?: \S)"));
  const std::string_view message = error.what();
  const std::vector<std::string_view> parts = form.find(message);
  require(!parts.empty(), "an error names the file and gives a reason", message);
  require(printable(message) == message, "an error is one printable line", message);

  const auto line_ends = std::ranges::count_if(bytes, [](char byte) { return byte == '\n' || byte == '\r'; });
  require(reference::parse_decimal<long>(parts[1]).value_or(1) <= line_ends + 1, "an error's line is in the file",
          message);
}

}  // namespace assay::fuzz
