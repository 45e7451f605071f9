#include "conformance/judge/reading.hpp"

#include <span>

namespace assay {
namespace {

using Lines = std::vector<std::string_view>;

/// Lines round a message are searched for in the program, and this keeps a flood of them cheap.
constexpr std::size_t most_lines_examined = 200;

void drop_ignored_lines(std::string& text, const std::vector<Pattern>& ignore) {
  if (ignore.empty()) return;
  std::string kept;
  for (const std::string_view line : split_lines(text)) {
    if (std::ranges::any_of(ignore, [&](const Pattern& pattern) { return pattern.occurs_in(line); })) continue;
    kept += std::string_view(text).substr(static_cast<std::size_t>(line.data() - text.data()), line.size() + 1);
  }
  text = std::move(kept);
}

void cut_prompts(std::string& text, std::string_view prompt) {
  if (prompt.empty()) return;
  std::string kept;
  for (std::string_view rest = text; !rest.empty();) {
    while (rest.starts_with(prompt)) rest.remove_prefix(prompt.size());
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size()) + 1);
    kept += line;
    rest.remove_prefix(line.size());
  }
  text = std::move(kept);
}

void cut_first_match(std::string& text, const Pattern& pattern) {
  const Lines match = pattern.find(text);
  if (!match.empty()) text.erase(static_cast<std::size_t>(match[0].data() - text.data()), match[0].size());
}

bool is_string_in(std::string_view program, std::string_view text) {
  return has_text(program, concat('"', text, '"')) || has_text(program, concat('\'', text, '\''));
}

bool is_numeral(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool looks_printed_by(std::string_view program, std::string_view line) {
  return is_numeral(trim(line)) || (std::ranges::any_of(line, is_alphanumeric) && is_string_in(program, line));
}

/// A diagnostic may start with a rule, a blank line, the faulty line of the program, or a remark.
bool may_introduce_message(std::string_view line, std::string_view program, Fault fault) {
  if (std::ranges::none_of(line, is_alphanumeric)) return true;
  // The stages that meet only these two faults print words of their own, such as totals.
  if (fault != Fault::Syntax && fault != Fault::Usage && is_foreign_prose(line, program)) return true;
  const auto is_quoted = [&](std::string_view source) {
    return trim(source).size() > 3 && has_text(line, trim(source));
  };
  return !looks_printed_by(program, line) && std::ranges::any_of(split_lines(program), is_quoted);
}

/// The first string of a program, which a faulty one prints before its fault. A short one would be found anywhere.
std::string_view opening_word(std::string_view program) {
  static const Pattern string(R"(^[^"']*["']([A-Za-z]{5,})["'])");
  const Lines match = string.find(program.substr(0, 500));
  return match.empty() ? "" : match[1];
}

/// A message with no line end of its own runs into whatever the program prints next.
std::string_view marker_glued_to(std::string_view line, std::string_view program, Fault fault,
                                 const AfterFault& after_fault) {
  Lines markers(after_fault.words().begin(), after_fault.words().end());
  if (fault != Fault::Dynamic && fault != Fault::StaticOrDynamic) markers.push_back(opening_word(program));
  for (const std::string_view marker : markers) {
    if (marker.empty() || line.size() <= marker.size() || !line.ends_with(marker) || !is_string_in(program, marker))
      continue;
    const char previous = line[line.size() - marker.size() - 1];
    const bool may_quote_token = fault != Fault::Dynamic && (previous == ' ' || previous == '"' || previous == '\'');
    if (!may_quote_token) return marker;
  }
  return {};
}

/// How much of `output` is as expected: all that was expected, or else whole lines of it.
std::size_t matched_length(std::string_view output, std::string_view expected) {
  if (output.starts_with(expected)) return expected.size();
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(output, expected).in1 - output.begin());
  return output.substr(0, same).rfind('\n') + 1;
}

/// An error that unwinds may be reported at two levels, so it takes three to show a loop.
bool has_repeated_message(std::span<const std::string_view> lines, const Profile& profile) {
  const auto first = std::ranges::find_if(lines, [&](auto line) { return profile.looks_like_message(line); });
  return first != lines.end() && std::ranges::count(lines, *first) >= 3;
}

bool is_rejection_on_stderr(std::string_view errors, const Expectation& expected, const Profile& profile) {
  if (is_blank(errors)) return false;
  // Where a case speaks of the status or of standard error, these are judged for themselves.
  if (expected.status || expected.any_status || expected.errors) return expected.fault != Fault::None;
  if (profile.exit_status == ExitRule::Always && expected.fault == Fault::None) return false;
  const std::string lower = reference::lower_case(errors);
  if (has_text(split_lines(trim(lower)).front(), "warning") && !has_text(lower, "error")) return false;
  const bool any_text_will_do = profile.exit_status != ExitRule::Always || expected.fault == Fault::Usage;
  if (profile.reports_on(Stream::Stderr) && any_text_will_do) return true;
  return std::ranges::any_of(split_lines(errors), [&](auto line) { return profile.looks_like_message(line); });
}

/// The index of the line where a message starts, or the number of lines if there is none.
std::size_t find_message(const Lines& lines, std::string_view program, const Expectation& expected,
                         const Profile& profile, bool surely_there) {
  std::size_t examined = 0;
  for (std::size_t index = 0; index < lines.size() && examined < most_lines_examined; ++index) {
    const bool is_phrase = profile.any_phrase && index < most_lines_examined && is_foreign_prose(lines[index], program);
    const auto is_wanted = [&](const ExpectedError& wanted) { return wanted.message.occurs_in(lines[index]); };
    if (!is_phrase && !profile.looks_like_message(lines[index]) &&
        std::ranges::none_of(expected.diagnostics, is_wanted))
      continue;
    if (!has_text(expected.output, concat(lines[index], '\n')) && !is_string_in(program, lines[index])) return index;
    ++examined;
  }
  for (std::size_t index = lines.size(); surely_there && index-- > 0;) {
    if (!is_blank(lines[index])) return looks_printed_by(program, lines[index]) ? lines.size() : index;
  }
  return lines.size();
}

}  // namespace

bool has_only_crlf(std::string_view text) {
  std::size_t at = text.find('\n');
  const bool has_lines = at != std::string_view::npos;
  while (at != std::string_view::npos && at > 0 && text[at - 1] == '\r') at = text.find('\n', at + 1);
  return has_lines && at == std::string_view::npos;
}

Observation without_decoration(Observation seen, const Profile& profile, bool crlf) {
  if (has_text(seen.errors, "\r")) seen.errors = replace_all(seen.errors, "\r\n", "\n");
  if (crlf) {
    seen.output = replace_all(seen.output, "\r\n", "\n");
    for (auto& [name, content] : seen.files) content = replace_all(content, "\r\n", "\n");
  }
  cut_first_match(seen.output, profile.banner_before);
  cut_prompts(seen.output, profile.prompt);
  cut_first_match(seen.output, profile.banner_after);
  drop_ignored_lines(seen.output, profile.ignore);
  drop_ignored_lines(seen.errors, profile.ignore);
  return seen;
}

std::string compared_words(std::string_view output, const Comparison& comparison, bool strict) {
  std::string words;
  for (std::string_view word : comparison.extract.find_all(output)) {
    if (const auto alias = comparison.aliases.find(word); alias != comparison.aliases.end()) word = alias->second;
    if (contains(comparison.ignore, word) || (!strict && contains(comparison.lenient, word))) continue;
    words.append(word).push_back('\n');
  }
  return words;
}

bool is_foreign_prose(std::string_view line, std::string_view program) {
  static const Pattern long_words("[A-Za-z]{4,}");
  const auto is_foreign = [&](std::string_view word) { return !has_text(program, word); };
  return has_text(trim(line), " ") && std::ranges::any_of(long_words.find_all(line.substr(0, 200)), is_foreign);
}

Reading read_run(const Observation& seen, std::string_view program, const Expectation& expected, const Profile& profile,
                 const AfterFault& after_fault) {
  // A valid program's status is its result, if the case expects one other than 0 or a later step gives it in silence.
  // So may be a compiler's message, where the streams are merged.
  const bool is_result =
      expected.fault == Fault::None &&
      (seen.is_last_step() || (expected.any_status && !expected.output.empty() && seen.errors.empty())) &&
      (expected.any_status ||
       (expected.status && (*expected.status != 0 || (seen.steps > 1 && is_blank(seen.errors)))));
  const bool is_telling = (profile.exit_status != ExitRule::Ignored &&
                           (profile.exit_status != ExitRule::Constant || expected.fault == Fault::None)) ||
                          !seen.is_last_step();
  const bool bad_status = seen.status != 0 && !is_result && is_telling;
  const bool on_stderr = is_rejection_on_stderr(seen.errors, expected, profile);
  Reading reading{.output = seen.output,
                  .messages = seen.errors,
                  .rejected = bad_status || on_stderr,
                  .only_by_status = bad_status && !on_stderr};
  reading.repeats_message = std::ranges::count(seen.errors, '\n') >= 3 && expected.fault == Fault::Dynamic &&
                            has_repeated_message(split_lines(seen.errors), profile);

  const Lines rest = split_lines(std::string_view(seen.output).substr(matched_length(seen.output, expected.output)));
  const bool surely_there = bad_status && is_blank(seen.errors) && profile.reports_on(Stream::Stdout);
  const std::size_t found = find_message(rest, program, expected, profile, surely_there);
  if (found == rest.size()) return reading;

  std::size_t start = found;
  while (start > 0 && found - start < 3 && may_introduce_message(rest[start - 1], program, expected.fault)) --start;
  const auto offset = static_cast<std::size_t>(rest[start].data() - seen.output.data());
  reading.output.erase(offset);
  reading.messages = seen.output.substr(offset) + seen.errors;
  reading.rejected = true;
  reading.only_by_status = false;

  const auto onwards = std::span(rest).subspan(found, std::min(rest.size() - found, most_lines_examined));
  reading.repeats_message = reading.repeats_message || has_repeated_message(onwards, profile);
  for (const std::string_view& line : onwards) {
    const bool printed =
        &line != &onwards.front() && (looks_printed_by(program, line) || after_fault.is_shown_by(line));
    const std::string_view output = printed ? line : marker_glued_to(line, program, expected.fault, after_fault);
    if (!output.empty()) reading.output.append(output).push_back('\n');
  }
  return reading;
}

}  // namespace assay
