#include "conformance/suite/after_fault.hpp"

#include <algorithm>

namespace assay {
namespace {

std::size_t start_of_last_statement(std::string_view program) {
  const auto last_word = std::find_if(program.rbegin(), program.rend(), is_alphanumeric);
  return program.substr(0, static_cast<std::size_t>(program.rend() - last_word)).find_last_of(";\n") + 1;
}

std::size_t end_of_line(std::string_view program, std::size_t line) {
  std::size_t end = 0;
  for (; line > 0 && end < program.size(); --line) end = std::min(program.find('\n', end), program.size() - 1) + 1;
  return end;
}

bool spells_out(std::string_view source, std::string_view text) {
  for (std::size_t at = source.find(text); at != std::string_view::npos; at = source.find(text, at + 1)) {
    const std::size_t end = at + text.size();
    if ((at == 0 || !is_alphanumeric(source[at - 1])) && (end == source.size() || !is_alphanumeric(source[end])))
      return true;
  }
  return false;
}

}  // namespace

AfterFault::AfterFault(std::string_view program, const Expectation& expected, const Language& language) {
  if (expected.fault == Fault::None) return;
  if (expected.not_printed) {
    words_ = *expected.not_printed;
    return;
  }
  static const Words customary{"after", "999"};
  for (const std::string& word : language.not_printed ? *language.not_printed : customary) {
    if (has_text(program, word)) words_.push_back(word);
  }
  if (language.not_printed || !words_.empty()) return;

  const std::optional<std::size_t> line = expected.line();
  const std::size_t cut = line ? end_of_line(program, *line) : start_of_last_statement(program);
  if (is_blank(program.substr(0, cut))) return;
  start_ = program.substr(0, cut);
  rest_ = program.substr(cut);
  if (!line) guessed_before_line_ = 1 + std::ranges::count(start_, '\n');
}

bool AfterFault::is_shown_by(std::string_view output_line) const {
  const std::string_view text = trim(output_line);
  return contains(words_, text) ||
         (std::ranges::any_of(text, is_alphanumeric) && spells_out(rest_, text) && !spells_out(start_, text));
}

}  // namespace assay
