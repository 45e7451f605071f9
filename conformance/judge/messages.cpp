#include "conformance/judge/messages.hpp"

#include <algorithm>
#include <span>

#include "conformance/common/tool_messages.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

/// An error as a form finds it.
struct Reported {
  std::string_view whole;
  std::optional<std::size_t> line;
  std::string_view text;
};

std::vector<Reported> reported_in(std::string_view messages, const Pattern& form) {
  const std::size_t line = form.group_called("line");
  const std::size_t text = form.group_called("text");
  std::vector<Reported> found;
  for (const std::vector<std::string_view>& match : form.find_each(messages)) {
    found.push_back(
        {match[0], line == 0 ? std::nullopt : reference::parse_decimal<std::size_t>(match[line]), match[text]});
  }
  return found;
}

bool is_worded_as(const ExpectedError& wanted, std::string_view text, bool whole) {
  return (wanted.message.empty() || wanted.message.occurs_in(text) || wanted.message.occurs_in(trim(text))) &&
         (!wanted.text || (whole ? text == *wanted.text : has_text(text, *wanted.text)));
}

/// Whether a line that is not blank lies outside all of the reports.
bool has_other_text(std::string_view messages, const std::vector<Reported>& reports) {
  auto report = reports.begin();
  for (const std::string_view line : split_lines(messages)) {
    while (report != reports.end() && report->whole.end() <= line.begin()) ++report;
    if (!line.empty() && (report == reports.end() || report->whole.begin() >= line.end())) return true;
  }
  return false;
}

struct MessageFaults {
  bool line = false;
  bool wording = false;
  bool stray = false;
};

MessageFaults check_in_form(std::string_view messages, const Expectation& expected, std::size_t line_base) {
  const std::vector<Reported> reports = reported_in(messages, expected.form);
  const bool names_lines = expected.form.group_called("line") != 0;
  const auto fits = [&](const ExpectedError& wanted, const Reported& report) {
    return (!wanted.line || !names_lines || report.line == *wanted.line - 1 + line_base) &&
           is_worded_as(wanted, report.text, true);
  };
  MessageFaults wrong{.wording = reports.empty() && expected.fault != Fault::None};
  for (const ExpectedError& wanted : expected.diagnostics) {
    if (std::ranges::any_of(reports, [&](const Reported& report) { return fits(wanted, report); })) continue;
    const auto is_reworded = [&](const Reported& report) { return !is_worded_as(wanted, report.text, true); };
    const auto is_elsewhere = [&](const Reported& report) {
      return wanted.line && report.line && report.line != *wanted.line - 1 + line_base;
    };
    (std::ranges::all_of(reports, is_reworded) ? wrong.wording : wrong.line) = true;
    wrong.line =
        wrong.line || (reports.size() == expected.diagnostics.size() && std::ranges::all_of(reports, is_elsewhere));
  }
  const auto is_expected = [&](const Reported& report) {
    return std::ranges::any_of(expected.diagnostics, [&](const ExpectedError& wanted) { return fits(wanted, report); });
  };
  const bool takes_any = expected.diagnostics.empty() && expected.fault != Fault::None;
  wrong.stray = expected.only_diagnostics && !wrong.line && !wrong.wording &&
                ((!takes_any && !std::ranges::all_of(reports, is_expected)) || has_other_text(messages, reports));
  return wrong;
}

MessageFaults check_in_any_form(std::string_view messages, const Expectation& expected, std::size_t line_base) {
  MessageFaults wrong{.stray = expected.only_diagnostics && !trim(messages).empty() && expected.fault == Fault::None};
  for (const ExpectedError& wanted : expected.diagnostics) {
    wrong.line = wrong.line || (wanted.line && !contains(lines_named(messages), *wanted.line - 1 + line_base));
    wrong.wording = wrong.wording || !is_worded_as(wanted, messages, false);
  }
  return wrong;
}

Words words_in(std::string_view text) {
  Words words;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_letter(text[at])) continue;
    if (at == 0 || !is_letter(text[at - 1])) words.emplace_back();
    words.back() += text[at];
  }
  return words;
}

}  // namespace

std::vector<std::size_t> lines_named(std::string_view messages) {
  // A number is a line if a word says so, or if it stands first in a place such as a.c:3:7, (3, 7) or "3: ".
  static const Pattern& placed = tool_message("line_number");
  static const Pattern any(R"((?i)\b(?:col|column|char|character|pos|position|offset|rule)\b\W{0,3}\d+|(\d+))");
  std::vector<std::size_t> lines;
  for (const Pattern* pattern : {&placed, &any}) {
    for (const std::vector<std::string_view>& match : pattern->find_each(messages)) {
      for (const std::string_view group : std::span(match).subspan(1)) {
        if (const auto line = reference::parse_decimal<std::size_t>(group)) lines.push_back(*line);
      }
    }
    if (!lines.empty()) break;
  }
  return lines;
}

std::vector<ExpectedError> errors_in(std::string_view messages, const Pattern& form) {
  std::vector<ExpectedError> errors;
  for (const Reported& report : reported_in(messages, form)) {
    errors.push_back({.line = report.line});
    if (form.group_called("text") != 0) errors.back().text = report.text;
  }
  return errors;
}

void judge_messages(std::string_view messages, std::string_view errors, const Expectation& expected,
                    std::size_t line_base, Judgement& judgement) {
  const MessageFaults wrong = expected.form.empty() ? check_in_any_form(messages, expected, line_base)
                                                    : check_in_form(messages, expected, line_base);
  if (wrong.line) judgement.add(Symptom::Line, std::string(names_wrong_line));
  if (wrong.wording) judgement.add(Symptom::Wording, std::string(has_other_words));
  if (wrong.stray || (expected.errors && expected.errors->empty() && !errors.empty())) {
    judgement.add(Symptom::StrayMessage, std::string(says_too_much));
  } else if (expected.errors && errors != *expected.errors) {
    judgement.add(Symptom::Wording, "wrote the wrong text to standard error");
  }
}

std::string message_form_of(std::string_view messages, std::string_view program, const Profile& profile) {
  constexpr std::size_t examined_bytes = 600;
  constexpr std::size_t most_words = 12;
  const std::vector<std::string_view> lines = split_lines(trim(messages.substr(0, examined_bytes)));
  if (lines.empty()) return "";
  const auto marked = std::ranges::find_if(lines, [&](auto line) { return profile.looks_like_message(line); });
  std::string_view line = marked == lines.end() ? lines.front() : *marked;

  std::string unquoted;
  for (std::size_t open = 0; (open = line.find_first_of("'\"`")) != std::string_view::npos;) {
    const bool is_apostrophe = open > 0 && is_letter(line[open - 1]);
    const std::size_t close = is_apostrophe ? open : line.find(line[open], open + 1);
    unquoted.append(line.substr(0, open)) += ' ';
    line.remove_prefix((close == std::string_view::npos ? open : close) + 1);
  }
  Words words = words_in(unquoted.append(line));
  const Words own = words_in(program.substr(0, 4 * examined_bytes));
  std::erase_if(words, [&](const std::string& word) { return word.size() < 2 || contains(own, word); });
  words.resize(std::min(words.size(), most_words));
  return join(words, " ");
}

bool are_alike(std::string_view message_form, std::string_view other) {
  Words shorter = words_in(message_form);
  Words longer = words_in(other);
  if (shorter.size() > longer.size()) std::swap(shorter, longer);
  // A word goes missing from a form where the program happens to have it.
  return shorter.empty() == longer.empty() && longer.size() <= shorter.size() + 2 &&
         std::ranges::all_of(shorter, [&](const std::string& word) { return contains(longer, word); });
}

}  // namespace assay
