#include "conformance/report/common/markdown_text.hpp"

namespace assay::markdown {
namespace {

std::string fence_for(std::string_view text, std::size_t shortest) {
  std::size_t length = shortest;
  std::size_t run = 0;
  for (const char byte : text) {
    run = byte == '`' ? run + 1 : 0;
    length = std::max(length, run + 1);
  }
  std::string fence(length, '`');
  return fence;
}

}  // namespace

std::string escaped(std::string_view text) {
  constexpr std::string_view special = "\\`*_[]<>&|~#$!";
  std::string safe;
  for (const char byte : printable(text)) {
    if (special.find(byte) != std::string_view::npos) safe += '\\';
    safe += byte;
  }
  return safe;
}

std::string code(std::string_view text) {
  // A bar would end a table's cell even here, and renderers differ on what escapes it.
  const std::string safe = replace_all(printable(text), "|", "\\x7C");
  const std::string fence = fence_for(safe, 1);
  const char* padding = fence.size() > 1 || safe.empty() ? " " : "";
  return concat(fence, padding, safe, padding, fence);
}

std::string code_block(std::string_view text) {
  const std::string fence = fence_for(text, 3);
  return concat(fence, "text\n", printable_lines(text), text.ends_with('\n') ? "" : "\n", fence, "\n\n");
}

std::string table_head(const Words& titles, std::size_t text_columns) {
  Words rules(titles.size(), "--:");
  std::fill_n(rules.begin(), text_columns, "---");
  return table_row(titles) + table_row(rules);
}

std::string table_row(const Words& cells) { return concat("| ", join(cells, " | "), " |\n"); }

}  // namespace assay::markdown
