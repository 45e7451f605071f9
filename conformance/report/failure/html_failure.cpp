#include "conformance/report/failure/html_failure.hpp"

#include "conformance/judge/judge.hpp"
#include "conformance/report/failure/diff.hpp"
#include "conformance/report/failure/failure_text.hpp"

namespace assay::html {
namespace {

constexpr std::size_t most_listing_lines = 60;
constexpr std::size_t most_diff_rows = 30;

/// The style sheet draws the marks, so that the text can still be copied as it is.
std::string with_visible_spaces(std::string_view text) {
  std::string source;
  while (!text.empty()) {
    const bool is_space = text[0] == ' ';
    const bool is_tab = text[0] == '\t';
    const std::size_t end = is_tab ? 1 : (is_space ? text.find_first_not_of(' ') : text.find_first_of(" \t"));
    const std::string_view run = text.substr(0, end);
    source += is_space || is_tab ? concat("<i class=\"", is_tab ? "tab" : "sp", "\">", run, "</i>") : escaped(run);
    text.remove_prefix(run.size());
  }
  return source;
}

std::string_view without_line_feed(std::string_view line) { return line.substr(0, line.find('\n')); }

/// One side of a row, with the part marked in which it differs from the other side.
Record diff_cell(std::string_view line, std::string_view other, std::string_view style_if_different) {
  const std::string_view text = without_line_feed(line);
  const SharedEnds ends = shared_ends(text, without_line_feed(other));
  const std::string_view middle = text.substr(ends.head, text.size() - ends.head - ends.tail);
  const bool is_marked = !middle.empty() && ends.head + ends.tail > 0;
  const std::string source =
      is_marked ? concat(with_visible_spaces(text.substr(0, ends.head)), "<mark>", with_visible_spaces(middle),
                         "</mark>", with_visible_spaces(text.substr(text.size() - ends.tail)))
                : with_visible_spaces(text);
  const bool is_gap = line.empty() || line == "...\n";
  return {{"style", line.empty() || line == other ? "" : style_if_different},
          {"line", Markup{source}},
          {"ended", !is_gap && line.ends_with('\n')},
          {"unended", !is_gap && !line.ends_with('\n') && !line.ends_with("...")}};
}

}  // namespace

Markup program_listing(std::string_view program, std::size_t first_line, std::size_t marked_line) {
  const std::vector<std::string_view> lines = split_lines(program);
  List shown;
  for (std::size_t at = 0; at < std::min(lines.size(), most_listing_lines); ++at)
    shown.push_back({{"text", lines[at]},
                     {"number", concat(first_line + at)},
                     {"is_marked", first_line + at == marked_line && lines.size() > 1}});
  const std::size_t more = lines.size() - shown.size();
  return render("listing",
                {{"lines", std::move(shown)},
                 {"more", more == 0 ? "" : count_of(more, "more line")},
                 {"unended", more == 0 && !program.empty() && !program.ends_with('\n') && !program.ends_with("...")}});
}

Markup case_input(const CaseRecord& record, const CaseResult& result) {
  if (record.is_withheld) return {};
  const ShownProgram shown = shown_program(record, result, most_listing_lines);
  const bool has_program = !shown.text.empty() || record.fault != Fault::Usage;
  return render("input",
                {{"listing", has_program ? program_listing(shown.text, shown.first_line, shown.marked_line) : Markup()},
                 {"bytes", shown.is_whole ? "" : concat(record.program_bytes)},
                 {"given", record.given}});
}

Markup comparison(const CaseRecord& record, const CaseResult& result) {
  if (record.is_withheld) return {};
  const std::vector<DiffRow> rows = diff_lines(result.expected, result.actual);
  List shown;
  for (const DiffRow& row : rows) {
    if (shown.size() == most_diff_rows) break;
    shown.push_back(
        {{"folded", row.folded == 0 ? "" : concat(row.folded)},
         {"cells", List{diff_cell(row.expected, row.actual, "want"), diff_cell(row.actual, row.expected, "got")}}});
  }
  const bool ended_wrongly = result.verdict != Verdict::WrongOutput && result.verdict != Verdict::WrongPhase &&
                             result.verdict != Verdict::ExpectedFailure;
  return render("comparison",
                {{"file", result.file},
                 {"cut", shown.size() < rows.size()},
                 {"rows", std::move(shown)},
                 {"expected_ending", result.file.empty() ? describe(record.fault) : ""},
                 {"ending", result.step.empty() ? result.ending : concat(result.ending, ", in step ", result.step)},
                 {"ended_wrongly", ended_wrongly},
                 {"demands", record.demands},
                 {"differs", first_difference(result)},
                 {"message", has_text(result.errors, result.focused().message) ? "" : result.focused().message},
                 {"errors", result.errors}});
}

}  // namespace assay::html
