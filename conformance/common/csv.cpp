#include "conformance/common/csv.hpp"

#include <algorithm>

#include "conformance/common/pattern.hpp"

namespace assay {

std::string CsvTable::Row::text(std::size_t column) const {
  const std::string_view cell = column < cells.size() ? trim(cells[column]) : "";
  return cell.starts_with('"') ? std::string(trim(replace_all(cell.substr(1, cell.size() - 2), "\"\"", "\"")))
                               : std::string(cell);
}

CsvTable CsvTable::parse(std::string_view text, const std::string& file_name) {
  static const Pattern separator_line(R"(^sep=.\n)");
  static const Pattern quoted(R"("[^"]*")");
  std::size_t line = 1;
  if (const auto hint = separator_line.find(text); !hint.empty()) {
    text.remove_prefix(hint[0].size());
    ++line;
  }
  std::string start(text.substr(0, 2000));
  for (const std::string_view cell : quoted.find_all(text.substr(0, 2000))) start = replace_all(start, cell, "");
  CsvTable table{std::ranges::max({',', ';', '\t'}, {}, [&](char sign) { return std::ranges::count(start, sign); })};

  const Pattern cell(
      replace_all(R"(( *"(?:[^"]|"")*" *|(?:[^"S\n][^S\n]*)?)(S|\n))", "S", std::string(1, table.separator)));
  const std::string whole = concat(text, text.ends_with('\n') ? "" : "\n");
  const char* next = whole.data();
  Row row{line};
  for (const std::vector<std::string_view>& match : cell.find_each(whole)) {
    if (match[0].data() != next) FilePlace{file_name, line}.fail("a quote is not closed");
    next += match[0].size();
    line += static_cast<std::size_t>(std::ranges::count(match[0], '\n'));
    row.cells.emplace_back(match[1]);
    if (match[2] != "\n") continue;
    if (!is_blank(replace_all(join(row.cells, ""), "\"", ""))) table.rows.push_back(std::move(row));
    row = {line};
  }
  return table;
}

std::string CsvTable::write() const {
  std::string text;
  for (const Row& row : rows) text += join(row.cells, std::string(1, separator)) + "\r\n";
  return text;
}

}  // namespace assay
