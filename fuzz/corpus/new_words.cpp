#include "fuzz/corpus/new_words.hpp"

#include <set>

#include "conformance/common/parallel.hpp"
#include "conformance/suite/tokens.hpp"

namespace assay::fuzz::corpus {
namespace {

constexpr std::size_t most_new_words = 80;

/// The words of a file's strings, in order. Of a compiled program's it takes the first, and it passes over messages.
std::vector<std::string_view> words_in_strings(std::string_view bytes, const Vocabulary& vocabulary) {
  static const Pattern after_nul(R"(\x00([a-z][A-Za-z0-9_]{1,19})\b)");
  static const Pattern word_or_sign(R"(\\.|\w-\w|[A-Za-z]\w{1,19}|[-+*/%<>=!&^~]{1,3})");
  if (bytes.find('\0') != std::string_view::npos) return after_nul.find_all(bytes);
  std::vector<std::string_view> all;
  for (const LooseToken& token : loose_tokens(bytes, {})) {
    if (token.sort != LooseToken::Sort::String) continue;
    std::vector<std::string_view> words = word_or_sign.find_all(token.text);
    const auto known =
        std::ranges::count_if(words, [&](std::string_view word) { return vocabulary.words.contains(word); });
    const bool is_message =
        has_text(token.text, " ") && 3 * known <= std::ssize(words) && std::ranges::any_of(token.text, is_letter);
    std::erase_if(
        words, [](std::string_view word) { return word[0] == '\\' || (is_alphanumeric(word[0]) && word[1] == '-'); });
    if (!is_message) all.insert(all.end(), words.begin(), words.end());
  }
  return all;
}

/// The nearer to a word of the language, the earlier: a table of built-in functions has those that the tests call
/// beside those that they do not.
Words candidate_words(const Vocabulary& vocabulary, const std::vector<Seed>& seeds, const LearningOptions& options) {
  constexpr std::size_t farthest = 30;
  static const Pattern in_code_span(R"(`(?:\w+\.)?([A-Za-z]\w{1,19})[`(])");
  std::multimap<std::size_t, std::string> ranked;
  for (const std::string_view word : in_code_span.find_all(options.specification)) ranked.emplace(0, word);
  for (const Path& file : options.word_files) {
    const std::string bytes = head_of(file, 8 * mebibyte);
    const std::vector<std::string_view> words = words_in_strings(bytes, vocabulary);
    for (std::size_t at = 0; at < words.size(); ++at) {
      if (!vocabulary.words.contains(words[at])) continue;
      for (std::size_t other = at - std::min(at, farthest); other < std::min(words.size(), at + farthest); ++other)
        ranked.emplace(std::max(at, other) - std::min(at, other), words[other]);
    }
  }
  std::set<std::string> seen;
  for (const Seed& seed : seeds) {
    for (const Token& token : seed.tokens) seen.insert(token.text);
  }
  Words words;
  for (const auto& [distance, word] : ranked) {
    if (words.size() < most_new_words && seen.insert(word).second) words.push_back(word);
  }
  return words;
}

/// Whether a program stops working when one of its names is changed to `word`.
bool is_reserved(const std::string& word, const std::vector<Seed>& seeds, const Oracle& oracle) {
  for (const Seed& seed : seeds) {
    const auto name = std::ranges::find(seed.tokens, Token::Sort::Name, &Token::sort);
    if (name == seed.tokens.end()) continue;
    Tokens tokens = seed.tokens;
    rename(tokens, name->text, word);
    return !is_plain_success(oracle(seed.with(tokens)));
  }
  return false;
}

struct Uses {
  bool is_keyword = false;
  Words forms;  ///< With @ for the word.
};

Uses uses_of(const std::string& word, const Vocabulary& vocabulary, const std::vector<Seed>& seeds,
             const Oracle& oracle) {
  Uses uses{is_letter(word[0]) && is_reserved(word, seeds, oracle)};
  if (is_letter(word[0]))
    uses.forms = {"@(6)", "@(6, 2)", R"(@("abcabc"))", R"(@("abcabc", "b"))", R"(@("abcabc", 1, 2))"};
  if (!is_letter(word[0]) || uses.is_keyword)
    uses.forms.insert(uses.forms.end(), {"@", "@ 6", R"(@ "abc")", "6 @ 2", R"("abc" @ "b")"});
  const auto is_method = [](const Tokens& suffix) { return suffix.front().text == "."; };
  if (is_letter(word[0]) && std::ranges::any_of(vocabulary.suffixes, is_method))
    uses.forms.insert(uses.forms.end(),
                      {"(6).@", "(6).@(2)", R"("abcabc".@())", R"("abcabc".@(2))", R"("abcabc".@("b"))"});
  std::erase_if(uses.forms, [&](const std::string& form) {
    return !vocabulary.printer->value_of(replace_all(form, "@", word), oracle);
  });
  return uses;
}

void add_uses(Vocabulary& vocabulary, const std::string& word, const Uses& uses) {
  const Token token{is_letter(word[0]) ? Token::Sort::Fixed : Token::Sort::Sign, word, " "};
  if (token.is_word() && (uses.is_keyword || !uses.forms.empty())) vocabulary.words[word] = token.sort;
  // Such a keyword may be a statement that is valid only somewhere, as `break` is.
  if (uses.is_keyword && uses.forms.empty()) {
    Tokens ending = vocabulary.print.after;
    std::erase_if(ending, [](const Token& last) { return last.closes(); });
    constexpr std::size_t turns = 3;
    vocabulary.statements.insert(vocabulary.statements.end(), turns, Frame{{token}}.around(ending));
    vocabulary.fixed.push_back(token);
  }
  for (const std::string& form : uses.forms) {
    if (has_text(form, " @ ")) {
      vocabulary.operators.push_back(token);
    } else if (form.starts_with("@ ")) {
      vocabulary.prefixes.push_back(token);
    } else {
      if (token.is_word()) vocabulary.words[word] = form.starts_with('@') ? Token::Sort::Value : token.sort;
      Tokens& call = vocabulary.constants.emplace_back(tokens_of(replace_all(form, "@", word), {}));
      call.front().space = " ";
      vocabulary.sort_words(call);
      vocabulary.operands.push_back(call);
    }
  }
}

}  // namespace

void add_new_words(Vocabulary& vocabulary, const std::vector<Seed>& seeds, const Oracle& oracle,
                   const LearningOptions& options) {
  const Words words = candidate_words(vocabulary, seeds, options);
  std::vector<Uses> uses(words.size());
  parallel_for(words.size(), options.jobs, [&](std::size_t at) {
    if (!options.has_spent(0.85)) uses[at] = uses_of(words[at], vocabulary, seeds, oracle);
  });
  for (std::size_t at = 0; at < words.size(); ++at) add_uses(vocabulary, words[at], uses[at]);
}

}  // namespace assay::fuzz::corpus
