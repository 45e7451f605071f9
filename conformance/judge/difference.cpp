#include "conformance/judge/difference.hpp"

#include <algorithm>

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {
namespace {

/// Empty where several would fit, as they do for a single line.
std::string way_of_spacing(std::string_view actual, std::string_view wanted) {
  const auto ends_lines_with = [&](std::string_view end) { return replace_all(wanted, "\n", end) == actual; };
  if (ends_lines_with(" \n")) return "prints a space at the end of each line";
  if (std::ranges::count(wanted, '\n') < 2) return "";
  if (ends_lines_with("\n\n")) return "prints a blank line after each line";
  if (ends_lines_with("") || ends_lines_with(" ")) return "does not end its lines";
  if (wanted.starts_with(actual)) return "does not end its last line";
  if (actual.starts_with(wanted)) return "prints white space after its last line";
  if (actual.ends_with(wanted)) return "prints white space before its first line";
  return "";
}

/// "> ..." if each line has a prompt before it. Empty if the lines have no frame in common.
std::string frame_round(std::string_view actual, std::string_view wanted) {
  constexpr std::size_t widest_frame = 40;
  const std::vector<std::string_view> lines = split_lines(actual);
  const std::vector<std::string_view> cores = split_lines(wanted);
  // A prompt comes once more, after the last line.
  const bool has_last_prompt = lines.size() == cores.size() + 1;
  if (cores.empty() || (lines.size() != cores.size() && !has_last_prompt)) return "";
  // A prompt may hold the text as well, but so may a fraction: 0.0.
  const std::size_t at = lines[0].starts_with(concat(cores[0], '.')) ? 0 : lines[0].rfind(cores[0]);
  if (at == std::string_view::npos || lines[0].size() > cores[0].size() + widest_frame) return "";
  const std::string_view before = lines[0].substr(0, at);
  const std::string_view after = lines[0].substr(at + cores[0].size());
  // More digits or a sign make another number, but 3.0 is 3 in another dress.
  static const Pattern other_value(R"(^(?:\d|\.0*[1-9]))");
  if (other_value.occurs_in(after) || (!before.empty() && (is_digit(before.back()) || before == "-"))) return "";
  for (std::size_t index = 1; index < cores.size(); ++index) {
    if (lines[index] != concat(before, cores[index], after)) return "";
  }
  if (has_last_prompt && (before.empty() || trim(lines.back()) != trim(before))) return "";
  return concat(before, "...", after);
}

/// The same for quotes round only some of what is printed, or round text of several lines.
std::string quotes_round(std::string_view actual, std::string_view wanted) {
  for (const std::string_view mark : {"\"", "'"}) {
    const bool has_more = std::ranges::count(actual, mark[0]) >= std::ranges::count(wanted, mark[0]) + 2;
    if (has_more && replace_all(actual, mark, "") == replace_all(wanted, mark, "")) return concat(mark, "...", mark);
  }
  return "";
}

/// What sort of line goes wrong first.
std::string first_wrong_line(std::string_view actual, std::string_view wanted) {
  if (std::ranges::count(actual, '\n') != std::ranges::count(wanted, '\n')) return std::string(other_line_count);
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(actual, wanted).in2 - wanted.begin());
  const std::string_view rest = wanted.substr(wanted.substr(0, same).rfind('\n') + 1);
  const std::string_view line = rest.substr(0, rest.find('\n'));
  return std::ranges::any_of(line, is_digit) && std::ranges::none_of(line, is_letter) ? "a number" : "text";
}

}  // namespace

std::optional<std::string> without_extra_lines(std::string_view actual, std::string_view wanted,
                                               std::string_view program) {
  constexpr std::size_t most_bytes = 20'000;  // The searches below take its square.
  if (std::max({actual.size(), wanted.size(), program.size()}) > most_bytes) return std::nullopt;
  const std::vector<std::string_view> wanted_lines = split_lines(wanted);
  std::string rest;
  bool has_extra = false;
  for (const std::string_view line : split_lines(actual)) {
    // A bare number or one of the program's own strings comes from a statement that should not have run.
    const bool is_extra = std::ranges::any_of(line, is_letter) && !contains(wanted_lines, line) &&
                          !has_text(program, concat('"', line, '"'));
    has_extra = has_extra || is_extra;
    if (!is_extra) rest += concat(line, line.end() == actual.end() ? "" : "\n");
  }
  if (!has_extra || without_white_space(rest) != without_white_space(wanted)) return std::nullopt;
  return rest;
}

void judge_difference(std::string_view actual, std::string_view wanted, Judgement& judgement) {
  if (without_white_space(actual) == without_white_space(wanted)) {
    return judgement.add(Symptom::Spacing, "the output differs in white space alone", way_of_spacing(actual, wanted));
  }
  std::string frame = frame_round(actual, wanted);
  if (frame.empty()) frame = quotes_round(actual, wanted);
  judgement.add(frame.empty() ? Symptom::Text : Symptom::Framing, "printed the wrong output",
                frame.empty() ? first_wrong_line(actual, wanted) : frame);
}

}  // namespace assay
