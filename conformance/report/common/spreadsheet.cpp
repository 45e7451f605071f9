#include "conformance/report/common/spreadsheet.hpp"

#include <algorithm>
#include <array>

#include "conformance/common/pattern.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

bool starts_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
  // The last four are the full-width forms, which spreadsheets in some locales take too.
  constexpr std::array<std::string_view, 8> signs{"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
  return std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

/// On one line. An apostrophe goes before a formula, also after a semicolon, where some locales start a new cell.
std::string csv_field(std::string_view bytes) {
  const auto is_plain = [](char byte) { return is_alphanumeric(byte) || has_text("./-_", {&byte, 1}); };
  if (std::ranges::all_of(bytes, is_plain) && !bytes.starts_with('-')) return std::string(bytes);

  const std::string line = printable(replace_all(replace_all(bytes, "\n", "\\n"), "\t", "\\t"));
  std::string field = "\"";
  for (std::size_t at = 0; at < line.size(); ++at) {
    if ((at == 0 || line[at - 1] == ';') && starts_formula(std::string_view(line).substr(at))) field += '\'';
    field.append(line[at] == '"' ? 2 : 1, line[at]);
  }
  return field + '"';
}

/// Excel takes a bare field of this form for a number, a date or a truth value. None of its characters can end a
/// string.
std::string name_field(const std::string& name) {
  static const Pattern changeable(
      R"((?i)^(?:[\d.][\w .:/%-]*|true|false|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ /-]?\d+)$)");
  return changeable.occurs_in(name) ? concat(R"("="")", name, R"(""")") : csv_field(name);
}

}  // namespace

std::string csv_row(Words fields) {
  for (std::string& field : fields) field = csv_field(field);
  return join(fields, ",") + "\r\n";
}

std::string excel_table(const std::vector<Words>& rows, const std::vector<std::size_t>& name_columns) {
  std::string text(reference::byte_order_mark);
  for (Words fields : rows) {
    for (std::size_t column = 0; column < fields.size(); ++column)
      fields[column] = contains(name_columns, column) ? name_field(fields[column]) : csv_field(fields[column]);
    text += join(fields, ",") + "\r\n";
  }
  return text;
}

}  // namespace assay
