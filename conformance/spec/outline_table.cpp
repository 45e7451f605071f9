#include <set>
#include <span>
#include <utility>

#include "conformance/common/csv.hpp"
#include "conformance/common/json.hpp"
#include "conformance/common/line_counter.hpp"
#include "conformance/spec/outline.hpp"

namespace assay {
namespace {

using Cells = std::map<std::string, std::string>;

std::string first_of(const Cells& cells, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const auto found = cells.find(name); found != cells.end() && !is_blank(found->second))
      return std::string(trim(found->second));
  }
  return "";
}

void add_entry(const Cells& cells, std::size_t depth, const FilePlace& place, Outline& outline) {
  // A bibliography lists terms and figures among its clauses.
  const std::string type = reference::lower_case(first_of(cells, {"type"}));
  const bool is_section =
      type.empty() || has_text(" clause section chapter rule annex heading static dynamic ", concat(' ', type, ' '));
  if (!is_section) return;
  OutlineEntry entry{.number = first_of(cells, {"number", "section", "clause", "no"}),
                     .anchor = first_of(cells, {"id", "anchor", "rule"}),
                     .title = first_of(cells, {"title", "heading", "name", "text"}),
                     .text = as_markdown(first_of(cells, {"text"})),
                     .line = place.line};
  if (entry.anchor.starts_with('#')) entry.anchor.erase(0, 1);
  if (entry.anchor.empty() && entry.number.empty()) entry.anchor = anchor_of(entry.title);
  if (entry.anchor.empty() && entry.number.empty()) place.fail("it has no id, no number and no title");
  const std::string& id = entry.number.empty() ? entry.anchor : entry.number;
  std::string marks = concat(". ", first_of(cells, {"kind", "marks", "type"}));
  entry.marks = take_marks(marks);
  entry.title = as_markdown(replace_all(entry.title.empty() ? id : entry.title, "\n", " "));
  const bool is_numbered = !entry.number.empty() || id.find_first_not_of("0123456789.") == std::string::npos;
  entry.depth = std::max(depth, is_numbered ? static_cast<std::size_t>(std::ranges::count(id, '.')) : 0);
  outline.entries.push_back(std::move(entry));
}

/// A bibliography lists a clause after those that it holds. Such a list is put into the order of its numbers.
void put_parents_first(std::vector<OutlineEntry>& entries) {
  std::set<std::string> parents;
  const auto comes_late = [&](const OutlineEntry& entry) {
    if (has_text(entry.number, ".")) parents.insert(entry.number.substr(0, entry.number.rfind('.')));
    return parents.contains(entry.number);
  };
  if (std::ranges::none_of(entries, comes_late)) return;
  // Numbers come before the letters of annexes, and an entry with no number comes last.
  std::ranges::stable_sort(entries, {}, [](const OutlineEntry& entry) {
    const std::string lines = replace_all(entry.number, ".", "\n");
    std::vector<std::tuple<bool, std::size_t, std::string>> parts;
    for (const std::string_view part : split_lines(lines))
      parts.emplace_back(!std::ranges::all_of(part, is_digit), part.size(), part);
    return std::pair(parts.empty(), parts);
  });
}

Outline with_markdown(Outline outline) {
  constexpr std::size_t deepest_heading = 6;
  put_parents_first(outline.entries);
  std::size_t line = 1;
  for (OutlineEntry& entry : outline.entries) {
    entry.shown_line = std::exchange(line, line + 2);
    outline.markdown += concat(std::string(std::min(entry.depth + 2, deepest_heading), '#'), ' ',
                               as_markdown(printable(entry.number)), ' ', entry.title, "\n\n");
  }
  return outline;
}

void add_list(const JsonValue& list, std::size_t depth, const std::string& file_name, LineCounter& lines,
              Outline& outline) {
  for (const JsonValue& item : list.items) {
    const FilePlace place{file_name, lines.line_of(item.source.begin())};
    if (item.type != JsonValue::Type::Object) place.fail("an entry is an object with an id or a number, and a title");
    Cells cells;
    for (const JsonValue& member : item.items) {
      if (member.type != JsonValue::Type::Literal) cells[reference::lower_case(member.key)] = member.text;
    }
    add_entry(cells, depth, place, outline);
    for (const char* key : {"children", "sections", "clauses", "rules"}) {
      if (const JsonValue* inner = item.find(key)) add_list(*inner, depth + 1, file_name, lines, outline);
    }
  }
}

}  // namespace

Outline outline_of_table(std::string_view text, const std::string& file_name, bool is_json) {
  Outline outline;
  if (is_json) {
    const JsonValue values = read_json_values(text, file_name);
    const JsonValue* list = values.items.size() == 1 ? &values.items.front() : &values;
    if (list->type == JsonValue::Type::Object) {
      const auto longest = std::ranges::max_element(list->items, {}, [](const JsonValue& member) {
        return member.type == JsonValue::Type::Array ? member.items.size() : 0;
      });
      list = longest == list->items.end() ? list : &*longest;
    }
    if (list->type != JsonValue::Type::Array)
      FilePlace{file_name, 1}.fail("an outline is a list of objects, each with an id or a number, and a title");
    LineCounter lines(text);
    add_list(*list, 0, file_name, lines, outline);
    return with_markdown(std::move(outline));
  }
  const CsvTable table = CsvTable::parse(text, file_name);
  if (table.rows.empty()) return outline;
  Words names;
  for (std::size_t column = 0; column < table.rows.front().cells.size(); ++column)
    names.push_back(reference::lower_case(table.rows.front().text(column)));
  if (!contains(names, "id") && !contains(names, "number") && !contains(names, "title") && !contains(names, "anchor"))
    FilePlace{file_name, table.rows.front().line}.fail(
        "the first row must name the columns, such as id, number and title");
  for (const CsvTable::Row& row : std::span(table.rows).subspan(1)) {
    Cells cells;
    for (std::size_t column = 0; column < names.size(); ++column) cells[names[column]] = row.text(column);
    add_entry(cells, 0, {file_name, row.line}, outline);
  }
  return with_markdown(std::move(outline));
}

}  // namespace assay
