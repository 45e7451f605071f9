#include "conformance/report/failure/failure_text.hpp"

#include "conformance/judge/judge.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

constexpr std::size_t label_width = 10;
constexpr std::size_t most_program_lines = 25;
constexpr std::size_t most_output_lines = 12;
constexpr std::size_t error_lines_at_each_end = 2;
constexpr std::size_t widest_line = 160;
constexpr std::size_t width_of_columns = 96;
constexpr std::size_t fewest_rows_in_columns = 3;

std::string shortened(std::string_view line) {
  return width_of(line) > widest_line ? fit(line, widest_line) : std::string(line);
}

std::string numbered(const CaseRecord& record, const CaseResult& result) {
  const ShownProgram shown = shown_program(record, result, most_program_lines);
  if (shown.text.empty())
    return record.fault == Fault::Usage || record.program_bytes > 0 ? "" : "    (the program is empty)\n";
  const std::vector<std::string_view> lines = split_lines(shown.text);
  std::string text;
  std::size_t number = shown.first_line;
  for (const std::string_view line : lines) {
    const bool is_marked = number == shown.marked_line && lines.size() > 1;
    text += concat(align_right(concat(is_marked ? "> " : "", number),
                               std::max<std::size_t>(3, concat("> ", shown.marked_line).size())),
                   " | ", shortened(line), '\n');
    ++number;
  }
  if (!shown.is_whole) return concat(text, "      ... ", record.program_bytes, " bytes in all\n");
  return shown.text.ends_with('\n') ? text : text + "      (no final line feed)\n";
}

/// The label, and beside it the lines.
std::string labelled(std::string_view label, const Words& lines) {
  std::string text;
  for (const std::string& line : lines) text += concat(fit(text.empty() ? label : "", label_width), line, '\n');
  return text;
}

/// Each line in quotes, so that spaces show. With `exact`, line ends show too.
Words quoted_lines(std::string_view text, bool exact, std::size_t most) {
  Words lines;
  for (const std::string_view line : split_lines(text)) {
    const bool ended = line.end() != text.end();
    if (line == "..." || lines.size() == most) {
      lines.emplace_back("...");
      if (lines.size() > most) break;
    } else {
      const std::string shown = shortened(replace_all(line, "\t", "\\t"));
      lines.push_back(concat('"', shown, exact && ended ? "\\n" : "", '"'));
    }
  }
  return lines;
}

/// The first lines and the last, and the one with the message.
Words error_lines(std::string_view errors, const std::string& message) {
  Words lines = quoted_lines(errors, false, errors.size());
  // A line that only points at a place says nothing without its columns.
  std::erase_if(lines, [](const std::string& line) { return std::ranges::none_of(line, is_alphanumeric); });
  if (lines.size() <= 2 * error_lines_at_each_end + 1) return lines;
  lines.erase(lines.begin() + error_lines_at_each_end + 1, lines.end() - error_lines_at_each_end);
  lines[error_lines_at_each_end] = "...";
  const auto has_message = [&](const std::string& line) { return has_text(line, message.substr(0, widest_line / 2)); };
  if (!message.empty() && std::ranges::none_of(lines, has_message))
    lines.insert(lines.begin() + error_lines_at_each_end, concat('"', shortened(message), '"'));
  return lines;
}

Words on_one_line_if_short(const Words& items) {
  std::string line = join(items, ", ");
  return !items.empty() && width_of(line) <= 100 ? Words{std::move(line)} : items;
}

Words listing(std::string_view output, bool exact, const std::string& ending) {
  Words items = quoted_lines(output, exact, most_output_lines);
  if (items.empty()) items.emplace_back("no output");
  if (!ending.empty()) items.push_back(ending);
  return on_one_line_if_short(items);
}

}  // namespace

std::string describe_failure(const Implementation& implementation, const CaseRecord& record, const CaseResult& result) {
  if (record.is_withheld) return "";
  const std::string again = rerun_command(implementation, record);
  return describe_evidence(record, result) + labelled("again:", again.empty() ? Words() : Words{again});
}

std::string describe_evidence(const CaseRecord& record, const CaseResult& result, Listing program) {
  if (record.is_withheld) return "";
  std::string text = numbered(record, result);
  if (program == Listing::InColumns) text = in_columns(text, width_of_columns, fewest_rows_in_columns);
  const std::vector<std::string_view> given = split_lines(record.given);
  text += labelled("given", {given.begin(), given.end()});

  if (result.verdict != Verdict::UnexpectedPass && result.verdict != Verdict::Skipped) {
    const bool exact =
        result.expected != result.actual && without_white_space(result.expected) == without_white_space(result.actual);
    const bool of_file = !result.file.empty();
    const char* link = result.expected.empty() ? "only " : "then ";
    if (of_file) text += labelled("file", {result.file});
    text += labelled("expected", listing(result.expected, exact,
                                         of_file || record.fault == Fault::None ? "" : link + describe(record.fault)));
    if (!record.demands.empty()) text += labelled("", {replace_all(record.demands, "\n", "\\n")});
    if (!result.step.empty()) text += labelled("in step", {result.step});
    text += labelled("got", listing(result.actual, exact, of_file ? "" : result.ending));
    text += labelled("stderr", on_one_line_if_short(error_lines(result.errors, result.focused().message)));
    if (const std::string line = first_difference(result); !line.empty()) text += labelled("differs", {line});
  }
  return text;
}

ShownProgram shown_program(const CaseRecord& record, const CaseResult& result, std::size_t most_lines) {
  const Focus& focus = result.focused();
  const std::vector<std::string_view> lines = split_lines(record.program);
  const bool is_cut = record.program.ends_with("...");
  const std::size_t count = std::min(lines.size(), most_lines);
  const bool is_elsewhere =
      focus.line > 0 && (focus.line < record.first_line || focus.line >= record.first_line + count - (is_cut ? 1 : 0));
  if (!focus.listing.empty() && (is_elsewhere || lines.empty()))
    return {focus.listing, focus.listing_start, focus.line, focus.listing.size() == record.program_bytes};
  const std::string_view text = count == lines.size() ? std::string_view(record.program)
                                                      : std::string_view(record.program.data(), lines[count].begin());
  return {text, record.first_line, focus.line, count == lines.size() && !is_cut};
}

std::string first_difference(const CaseResult& result) {
  const Focus& focus = result.focused();
  const bool is_plain = split_lines(result.expected).size() <= 1 && split_lines(result.actual).size() <= 1;
  if (focus.output_line == 0 || is_plain || result.expected.empty() || result.actual.empty()) return "";
  const auto shown = [](std::string_view line) {
    return line.empty() ? "no more"
                        : concat('"', shortened(replace_all(line.substr(0, line.size() - 1), "\t", "\\t")), '"');
  };
  return concat("at line ", focus.output_line, " of the output: expected ", shown(focus.wanted), ", got ",
                shown(focus.got));
}

}  // namespace assay
