#include "conformance/suite/features.hpp"

#include <algorithm>
#include <map>

#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

/// A longer program repeats itself, as a test of a limit does.
constexpr std::size_t examined_bytes = 8000;

std::set<std::string_view> words_of(std::string_view program, const Pattern& comments) {
  std::set<std::string_view> words;
  for (const LooseToken& token : loose_tokens(program.substr(0, examined_bytes), comments)) {
    if (token.sort == LooseToken::Sort::Word && token.text.size() > 1) words.insert(token.text);
  }
  return words;
}

std::set<std::string_view> quoted_words(std::string_view markdown) {
  static const Pattern code("`([^`\n]+)`");
  std::set<std::string_view> words;
  for (const std::string_view span : code.find_all(markdown)) words.merge(words_of(span, {}));
  return words;
}

}  // namespace

Vocabulary::Vocabulary(const Language& language, const std::vector<std::string_view>& programs)
    : comments_(language.comments) {
  std::map<std::string_view, std::size_t> uses;
  for (const std::string_view program : programs) {
    for (const std::string_view word : words_of(program, comments_)) ++uses[word];
  }
  const std::set<std::string_view> quoted = quoted_words(language.spec.markdown);
  const std::size_t many = std::max<std::size_t>(3, programs.size() / (quoted.empty() ? 100 : 10));
  for (const auto& [word, count] : uses) {
    if (count >= many || (count > 1 && quoted.contains(word))) keywords_.emplace(word);
  }
}

Words Vocabulary::features_of(std::string_view program) const {
  using Sort = LooseToken::Sort;
  std::set<std::string> features;
  const std::vector<LooseToken> tokens = loose_tokens(program.substr(0, examined_bytes), comments_);
  bool follows_operand = false;
  for (const LooseToken& token : tokens) {
    const bool is_keyword = token.sort == Sort::Word && keywords_.contains(token.text);
    const bool closes = token.sort == Sort::Sign && has_text(")]}", token.text);
    if (token.text == "-" && !follows_operand) {
      const bool is_sign = &token != &tokens.back() && (&token + 1)->sort == Sort::Number;
      features.emplace(is_sign ? "a negative number" : "unary `-`");
    } else if (is_keyword || (token.sort == Sort::Sign && !closes)) {
      features.insert(concat('`', printable(token.text), '`'));
    } else if (token.sort == Sort::Number) {
      features.emplace(has_text(token.text, ".") ? "a number with a point" : "a number");
    } else if (token.sort == Sort::String) {
      features.emplace(token.text[0] == '"' ? "a string" : "text in single quotes");
    } else if (!closes) {
      features.emplace(token.sort == Sort::Word ? "a name" : "a comment");
    }
    if (token.sort != Sort::Comment) follows_operand = closes || (token.sort != Sort::Sign && !is_keyword);
  }
  return {features.begin(), features.end()};
}

}  // namespace assay
