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

/// Whether a word starts a definition such as `name(a) {`, and is later used as `.name`.
bool is_member_defined_at(const std::vector<LooseToken>& tokens, std::size_t at) {
  const auto start = tokens.begin() + static_cast<std::ptrdiff_t>(at);
  if (start[1].text != "(" || start[-1].text == ".") return false;
  const auto close = std::ranges::find(start, tokens.end(), ")", &LooseToken::text);
  const auto is_use = [&](const LooseToken& one, const LooseToken& next) {
    return one.text == "." && next.text == start->text;
  };
  return tokens.end() - close > 1 && close[1].text == "{" &&
         std::adjacent_find(close, tokens.end(), is_use) != tokens.end();
}

/// The words that mostly first appear where names of one letter do, as in a declaration.
std::set<std::string_view> declared_words(const std::vector<std::string_view>& programs, const Pattern& comments) {
  using Context = std::pair<std::string_view, std::string_view>;
  std::map<Context, std::size_t> of_letters;
  std::set<std::string_view> members;
  std::map<std::string_view, std::vector<Context>> of_words;
  for (const std::string_view program : programs) {
    std::vector<LooseToken> tokens = loose_tokens(program.substr(0, examined_bytes), comments);
    std::erase_if(tokens, [](const LooseToken& token) { return token.sort == LooseToken::Sort::Comment; });
    std::set<std::string_view> seen;
    for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
      const std::string_view word = tokens[at].text;
      if (tokens[at].sort != LooseToken::Sort::Word || !seen.insert(word).second) continue;
      if (is_member_defined_at(tokens, at)) members.insert(word);
      const Context context(tokens[at - 1].text,
                            tokens[at + 1].sort == LooseToken::Sort::Sign ? tokens[at + 1].text : "");
      word.size() == 1 ? void(++of_letters[context]) : of_words[word].push_back(context);
    }
  }
  const std::size_t usual = 2 + programs.size() / 100;
  std::set<std::string_view> names;
  for (const auto& [word, contexts] : of_words) {
    const auto declares = [&](const Context& context) { return of_letters[context] >= usual; };
    if (members.contains(word) && contexts.size() < programs.size() / 2) names.insert(word);
    if (2 * std::ranges::count_if(contexts, declares) > std::ssize(contexts)) names.insert(word);
  }
  return names;
}

}  // namespace

Vocabulary::Vocabulary(const Language& language, const std::vector<std::string_view>& programs)
    : comments_(language.comments) {
  std::map<std::string_view, std::size_t> uses;
  for (const std::string_view program : programs) {
    for (const std::string_view word : words_of(program, comments_)) ++uses[word];
  }
  const std::set<std::string_view> quoted = quoted_words(language.spec.markdown);
  const std::size_t many =
      std::max<std::size_t>(programs.size() < 20 ? 2 : 3, programs.size() / (quoted.empty() ? 100 : 10));
  const std::set<std::string_view> names = declared_words(programs, comments_);
  for (const auto& [word, count] : uses) {
    if (names.contains(word)) continue;
    if (count >= many || (count > 1 && quoted.contains(word))) keywords_.emplace(word);
  }
}

bool Vocabulary::starts_with_keyword(std::string_view word) const {
  return std::ranges::any_of(keywords_, [&](const std::string& keyword) { return word.starts_with(keyword); });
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
