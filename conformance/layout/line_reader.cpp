#include "conformance/layout/line_reader.hpp"

#include <algorithm>

#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

using Meaning = LineRule::Meaning;

void add_error(const LineRule& rule, const std::vector<std::string_view>& match, const FilePlace& place,
               Expectation& expected) {
  ExpectedError error{place.line};
  if (const std::size_t group = rule.pattern.group_called("line"); group != 0 && !match[group].empty()) {
    error.line = reference::parse_decimal<std::size_t>(match[group]);
    if (error.line.value_or(0) == 0 || *error.line > INT32_MAX)
      place.fail(concat(quote(match[group]), " is no line's number"));
  }
  if (const std::size_t group = rule.pattern.group_called("text")) error.text = match[group];
  // A run ends at its dynamic error, whatever was said before that of another file.
  if (expected.fault == Fault::Dynamic && rule.fault() != Fault::Dynamic) return;
  if (rule.fault() == Fault::Dynamic) expected.diagnostics.clear();
  expected.fault = rule.fault();
  expected.diagnostics.push_back(std::move(error));
}

void apply(const LineRule& rule, const std::vector<std::string_view>& match, const FilePlace& place, Draft& draft) {
  const std::string_view text = match[rule.pattern.group_called("text")];
  Expectation& expected = draft.expected;
  if (rule.status) expected.status = rule.status;
  draft.is_stated = draft.is_stated || (rule.meaning != Meaning::Input && rule.meaning != Meaning::Arguments);
  switch (rule.meaning) {
    case Meaning::Output: expected.output += concat(text, '\n'); break;
    case Meaning::Errors: expected.errors = concat(expected.errors.value_or(""), text, '\n'); break;
    case Meaning::Status: expected.status = parse_status(text, place); break;
    case Meaning::Input:
      draft.input.standard_input +=
          !rule.joined ? concat(text, '\n') : concat(draft.input.standard_input.empty() ? "" : "\n", text);
      break;
    case Meaning::Arguments:
      if (!split_words(text)) place.fail("a quote is not closed");
      draft.input.args = split_words(text).value_or(Words());
      break;
    case Meaning::Syntax:
    case Meaning::Static:
    case Meaning::Dynamic: add_error(rule, match, place, expected); break;
    case Meaning::Skip:
      draft.skipped = concat(place.text(), ": it says to skip it (", excerpt(trim(text), 80), ')');
      break;
    case Meaning::NoTest: draft.is_test = false; break;
    case Meaning::Malformed:
      place.fail(concat("this looks like an expectation, but has none of the layout's forms: ", excerpt(match[0], 80)));
  }
}

std::string without_prefixes(std::string_view block, std::string_view prefix) {
  std::string text;
  for (const std::string_view line : split_lines(block))
    text += concat(line.substr(line.starts_with(prefix) ? prefix.size() : 0), '\n');
  return text;
}

}  // namespace

LineReader::LineReader(const Layout& layout) : layout_(layout) {
  Words sources;
  for (const LineRule& rule : layout.lines) {
    sources.push_back(
        concat("(?:", replace_all(replace_all(rule.pattern.source(), "(?P<text>", "(?:"), "(?P<line>", "(?:"), ')'));
  }
  any_rule_ = Pattern(join(sources, "|"));
}

void LineReader::read(std::string_view program, const std::string& file_name, std::string_view dialect,
                      Draft& draft) const {
  if (layout_.lines.empty()) return;
  FilePlace place{file_name};
  for (std::string_view line : split_lines(program)) {
    ++place.line;
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (!any_rule_.occurs_in(line)) continue;
    for (const LineRule& rule : layout_.lines) {
      if (!rule.pattern.occurs_in(line)) continue;
      if (rule.dialect.empty() || rule.dialect == dialect) apply(rule, rule.pattern.find(line), place, draft);
      break;
    }
    if (!draft.is_test) return;
  }
}

std::size_t LineReader::start_of_expectation(std::string_view line) const {
  for (const LineRule& rule : layout_.lines) {
    const std::vector<std::string_view> match = rule.pattern.find(line);
    if (match.empty()) continue;
    const bool is_expectation = rule.meaning <= Meaning::Status || rule.fault() != Fault::None;
    return is_expectation ? static_cast<std::size_t>(match[0].data() - line.data()) : line.size();
  }
  return line.size();
}

std::vector<Draft> LineReader::runs_in(std::string_view program, Draft draft) const {
  std::vector<Draft> runs;
  for (const std::vector<std::string_view>& match : layout_.runs.find_each(program)) {
    Draft& run = runs.emplace_back(draft);
    run.is_stated = true;
    run.expected.output = without_prefixes(match[layout_.runs.group_called("stdout")], layout_.run_prefix);
    if (const std::size_t input = layout_.runs.group_called("stdin"))
      run.input.standard_input = without_prefixes(match[input], layout_.run_prefix);
  }
  if (runs.empty()) runs.push_back(std::move(draft));
  return runs;
}

}  // namespace assay
