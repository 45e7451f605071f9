#include "fuzz/corpus/new_words.hpp"

#include <set>

namespace assay::fuzz::corpus {
namespace {

constexpr std::size_t most_new_words = 80;

/// Adds each word of `texts` with its distance from the nearest word of the language, since a table of built-in
/// functions has those that the tests call beside those that they do not.
void rank_words(const std::vector<std::string_view>& texts, const Vocabulary& vocabulary,
                std::multimap<std::size_t, std::string>& ranked) {
  constexpr std::size_t farthest = 30;
  for (std::size_t at = 0; at < texts.size(); ++at) {
    if (!vocabulary.words.contains(texts[at])) continue;
    for (std::size_t other = at - std::min(at, farthest); other < std::min(texts.size(), at + farthest); ++other)
      ranked.emplace(std::max(at, other) - std::min(at, other), texts[other]);
  }
}

}  // namespace

std::vector<Tokens> calls_of_new_words(const Vocabulary& vocabulary, const LearningOptions& options) {
  // A name at the start of a string, in source code or in a compiled program.
  static const Pattern in_string(R"(["'\x00]([a-z][A-Za-z0-9_]{1,19})\b)");
  static const Pattern in_code_span(R"(`(?:\w+\.)?([A-Za-z]\w{1,19})[`(])");
  std::multimap<std::size_t, std::string> ranked;
  for (const std::string_view word : in_code_span.find_all(options.specification)) ranked.emplace(0, word);
  for (const Path& file : options.word_files) {
    const std::string bytes = head_of(file, 8 * mebibyte);
    rank_words(in_string.find_all(bytes), vocabulary, ranked);
  }
  const bool has_methods =
      std::ranges::any_of(vocabulary.suffixes, [](const Tokens& suffix) { return suffix.front().text == "."; });
  Words forms{"@(6)", "@(6, 2)", R"(@("abcabc"))", R"(@("abcabc", "b"))"};
  if (has_methods)
    forms.insert(forms.end(), {"(6).@", "(6).@(2)", R"("abcabc".@())", R"("abcabc".@(2))", R"("abcabc".@("b"))"});
  std::vector<Tokens> calls;
  std::set<std::string> taken;
  for (const auto& [distance, word] : ranked) {
    if (vocabulary.words.contains(word) || taken.size() == most_new_words || !taken.insert(word).second) continue;
    for (const std::string& form : forms) {
      Tokens& call = calls.emplace_back(tokens_of(replace_all(form, "@", word), {}));
      call.front().space = " ";
      std::ranges::find(call, word, &Token::text)->sort = Token::Sort::Fixed;
    }
  }
  return calls;
}

}  // namespace assay::fuzz::corpus
