#include "conformance/report/common/layout.hpp"

#include "conformance/common/text.hpp"
#include "conformance/common/unicode.hpp"

namespace assay {

std::size_t width_of(std::string_view text) {
  std::size_t columns = 0;
  for (const Character& character : characters_of(text)) columns += character.columns;
  return columns;
}

std::string fit(std::string_view text, std::size_t width) {
  if (width_of(text) <= width) return std::string(text).append(width - width_of(text), ' ');
  const std::string dots(std::min<std::size_t>(width, 3), '.');
  std::string start;
  std::size_t left = width - dots.size();
  for (const Character& character : characters_of(text)) {
    if (character.columns > left) break;
    start += character.bytes;
    left -= character.columns;
  }
  return concat(start, dots, std::string(left, ' '));
}

std::string align_right(std::string_view text, std::size_t width) {
  return std::string(width - std::min(width, width_of(text)), ' ').append(text);
}

std::string wrapped(std::string_view text, std::size_t margin, std::size_t width) {
  std::string lines;
  while (margin + text.size() > width) {
    const std::size_t end = text.rfind(' ', width - margin);
    if (end == std::string_view::npos) break;
    lines += concat(text.substr(0, end), '\n', std::string(margin, ' '));
    text.remove_prefix(end + 1);
  }
  return concat(lines, text, '\n');
}

std::string in_columns(std::string_view lines, std::size_t width, std::size_t fewest_rows) {
  constexpr std::size_t gap = 4;
  const std::vector<std::string_view> cells = split_lines(lines);
  // A tab's width is the terminal's choice.
  if (lines.find('\t') != std::string_view::npos) return std::string(lines);
  for (std::size_t height = fewest_rows; height + 1 < cells.size(); ++height) {
    Words rows(height);
    std::size_t used = 0;
    for (std::size_t index = 0; index < cells.size(); ++index) {
      std::string& row = rows[index % height];
      if (index > 0 && index % height == 0) {
        for (std::size_t next = 0; next < std::min(height, cells.size() - index); ++next)
          rows[next] = fit(rows[next], used + gap);
      }
      row += cells[index];
      used = std::max(used, width_of(row));
    }
    if (used <= width) return join(rows, "\n") + '\n';
  }
  return std::string(lines);
}

std::string indent(std::string_view lines, std::string_view prefix) {
  std::string text;
  for (const std::string_view line : split_lines(lines)) text += concat(prefix, line, '\n');
  return text;
}

std::string defuse_log_commands(std::string text, std::string_view bracket) {
  for (const char* start : {"##", "##vso"}) {
    if (has_text(text, concat(start, '['))) text = replace_all(text, concat(start, '['), concat(start, bracket));
  }
  return text;
}

std::string_view title_beside_id(const Rule& rule) { return rule.has_own_title() ? rule.title : std::string_view(); }

std::string rule_heading(const Rule& rule) {
  return concat("Rule ", rule.id, rule.has_own_title() ? ": " + plain_text(rule.title) : "");
}

std::string plain_text(std::string_view markdown) {
  std::string text;
  bool is_code = false;
  for (std::size_t at = 0; at < markdown.size(); ++at) {
    const bool escapes = !is_code && markdown[at] == '\\' && at + 1 < markdown.size() &&
                         has_text("\\*_<[&`", markdown.substr(at + 1, 1));
    escapes || markdown[at] != '`' ? void(text += markdown[escapes ? ++at : at]) : void(is_code = !is_code);
  }
  return printable(text);
}

}  // namespace assay
