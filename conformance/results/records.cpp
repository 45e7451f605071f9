#include "conformance/results/records.hpp"

#include <array>
#include <set>

#include <fmt/format.h>

#include "conformance/common/unicode.hpp"

namespace assay {
namespace {

constexpr std::size_t program_excerpt_bytes = 2000;
constexpr std::size_t output_excerpt_bytes = 800;
constexpr std::size_t context_bytes = 200;

/// Writes out the characters that look like a space or like nothing, as \u00A0.
std::string with_unseen_shown(std::string text) {
  static const Pattern unseen("[^\\P{Z} ]|\\p{Cf}|[\u0300-\u036F\uFE00-\uFE0F]");
  const std::vector<std::string_view> found = is_utf8(text) ? unseen.find_all(text) : std::vector<std::string_view>();
  for (const std::string& character : std::set<std::string>(found.begin(), found.end()))
    text = replace_all(text, character, fmt::format("\\u{:04X}", first_character(character).code));
  return text;
}

std::string in_quotes(std::string_view bytes) {
  return concat('"', replace_all(excerpt(bytes, context_bytes), "\n", "\\n"), '"');
}

std::string describe_given(const Input& input) {
  Words lines;
  if (!input.args.empty()) lines.push_back("arguments: " + excerpt(shell_command(input.args), context_bytes));
  if (input.turn > 0) lines.push_back(concat("after ", count_of(input.turn, "other line"), " of its dialogue"));
  if (input.via_standard_input) lines.emplace_back("the program is standard input");
  if (!input.standard_input.empty()) lines.push_back("standard input: " + in_quotes(input.standard_input));
  for (const auto& [name, content] : input.files)
    lines.push_back(concat("file ", printable(name), ": ", in_quotes(content)));
  return excerpt(join(lines, "\n"), program_excerpt_bytes);
}

std::string describe_demands(const Case& given) {
  Words demands;
  const Expectation& expected = given.expected();
  for (const ExpectedError& wanted : expected.diagnostics) {
    const std::string on_line = wanted.line ? concat(" on line ", *wanted.line) : "";
    if (wanted.text) demands.push_back(concat("the message ", in_quotes(*wanted.text), on_line));
    if (wanted.line && !wanted.text) demands.push_back(concat("the message must name line ", *wanted.line));
    if (!wanted.message.empty()) demands.push_back("the message must match " + printable(wanted.message.source()));
  }
  if (expected.errors && !expected.errors->empty()) demands.push_back("standard error " + in_quotes(*expected.errors));
  if (expected.status.value_or(0) != 0) demands.push_back(concat("exit ", *expected.status));
  if (!expected.output_pattern.empty())
    demands.push_back("the output must match " + printable(expected.output_pattern.source()));
  if (expected.any_output && expected.output_pattern.empty()) demands.emplace_back("the output is not compared");
  for (const Expectation& other : given.expectations) {
    // Some differ only in their files, which are shown when one is wrong.
    if (other.output == expected.output && other.fault == expected.fault) continue;
    const std::string output = other.output.empty() ? "no output" : in_quotes(other.output);
    std::string demand = concat("also right: ", output, " and ", describe(other.fault));
    if (!contains(demands, demand)) demands.push_back(std::move(demand));
  }
  return excerpt(join(demands, "; "), output_excerpt_bytes);
}

/// A stack trace may name its exception first or last.
std::string both_ends_of(std::string_view errors) {
  constexpr std::size_t half = output_excerpt_bytes / 2;
  if (errors.size() <= output_excerpt_bytes) return printable_lines(errors);
  const std::string_view tail = errors.substr(errors.size() - half);
  const std::size_t line_end = tail.substr(0, half - 1).find('\n');
  return concat(excerpt(errors, half), '\n', printable_lines(tail.substr(line_end + 1)));
}

/// Where excerpts of two texts should start so as to show their first difference: at a line, if one is near.
std::size_t excerpt_start(std::string_view one, std::string_view other) {
  constexpr std::size_t most_equal_lines = 8;
  constexpr std::size_t context_lines = 2;
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(one, other).in1 - one.begin());
  const std::vector<std::string_view> equal = split_lines(one.substr(0, one.substr(0, same).rfind('\n') + 1));
  const std::size_t start = equal.size() > most_equal_lines
                                ? static_cast<std::size_t>(equal[equal.size() - context_lines].data() - one.data())
                                : 0;
  if (same - start <= 2 * context_bytes) return start;
  const std::size_t line_end = one.find('\n', same - context_bytes);
  return line_end < same ? line_end + 1 : same - context_bytes / 4;
}

}  // namespace

CaseRecord record_case(const Case& given, const Pattern& comments) {
  const auto [code, first_line] = without_licence(given.program(), comments);
  return {.id = given.id,
          .rule = given.rule,
          .obligation = given.obligation,
          .kind = given.kind,
          .required = given.required,
          .hidden = given.hidden,
          .place = {printable(given.place.file), given.place.line},
          .program = with_unseen_shown(excerpt(code, program_excerpt_bytes)),
          .program_bytes = given.program().size(),
          .given = describe_given(given.input),
          .fault = given.expected().fault,
          .demands = describe_demands(given),
          .first_line = first_line,
          .source = given.input.program};
}

CaseResult record_result(const Case& given, const Setting& setting, const Judgement& judgement,
                         const Observation& seen) {
  CaseResult result = record_result(judgement, seen);
  if (!is_failure(judgement.verdict)) return result;
  Focus focus = focus_of(given, setting, judgement, seen);
  for (std::string* text : {&focus.wanted, &focus.got, &focus.listing}) *text = with_unseen_shown(*text);
  result.focus = std::make_shared<const Focus>(std::move(focus));
  return result;
}

CaseResult record_result(const Judgement& judgement, const Observation& seen) {
  if (is_failure(judgement.verdict)) return record_evidence(judgement, seen);
  return {.verdict = judgement.verdict, .detail = printable(judgement.detail), .crlf = judgement.crlf};
}

CaseResult record_evidence(const Judgement& judgement, const Observation& seen) {
  CaseResult result{.verdict = judgement.verdict, .detail = printable(judgement.detail), .crlf = judgement.crlf};
  const std::size_t start = excerpt_start(judgement.expected, judgement.actual);
  const auto cut = [&](std::string_view text) {
    const char* gap = start == 0 ? "" : (text[start - 1] == '\n' ? "...\n" : "...");
    return gap + with_unseen_shown(excerpt(text.substr(start), output_excerpt_bytes));
  };
  result.file = printable(judgement.file);
  result.expected = cut(judgement.expected);
  result.actual = cut(judgement.actual);
  result.errors = both_ends_of(seen.errors);
  result.ending = describe_ending(seen);
  if (seen.steps > 1) {
    result.step =
        concat(seen.step + 1, " of ", seen.steps, seen.step == 0 ? "" : ": ", excerpt(seen.step_line, context_bytes));
  }
  for (const Defect& defect : judgement.defects) result.defects.push_back({defect.symptom, printable(defect.subtype)});
  return result;
}

}  // namespace assay
