#include "fuzz/mutate/mutations.hpp"

#include <numeric>
#include <span>

#include "conformance/common/spread.hpp"
#include "conformance/suite/tokens.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay::fuzz {
namespace {

class MutationFinder {
 public:
  MutationFinder(const SourceFile& file, std::size_t index)
      : text_(file.text), language_(file.language), index_(index), tokens_(loose_tokens(text_, language_.untouched)) {
    // Long strings are left alone as comments are, but they are operands.
    std::erase_if(tokens_, [](const LooseToken& token) {
      return token.sort == LooseToken::Sort::Comment && !has_text("\"'`R", token.text.substr(0, 1));
    });
    partners_.resize(tokens_.size());
    std::iota(partners_.begin(), partners_.end(), 0);
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (closes(at) && !open.empty()) {
        std::swap(partners_[at], partners_[open.back()]);
        open.pop_back();
      }
      is_in_block_.push_back(open.empty() || (word(open.back()) == "{" && language_.empty_block.empty()));
      if (is_one_of(at, {"(", "[", "{"})) open.push_back(at);
    }
  }

  Mutations find() {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const LooseToken::Sort sort = tokens_[at].sort;
      if (sort == LooseToken::Sort::Number) change_number(at);
      if (sort == LooseToken::Sort::String) change_string(at);
      if (sort == LooseToken::Sort::Word) drop_call(at);
      swap_token(at);
      if (is_one_of(at, {"if", "elif"})) fix_condition(at);
      if (contains(language_.connectives, word(at))) drop_operands(at);
      if (starts_statement(at)) drop_statement(at);
    }
    std::ranges::stable_sort(found_, {}, &Mutation::begin);
    std::size_t line = 1;
    std::size_t counted = 0;
    for (Mutation& mutation : found_) {
      line += static_cast<std::size_t>(std::ranges::count(text_.substr(counted, mutation.begin - counted), '\n'));
      counted = mutation.begin;
      mutation.line = line;
    }
    return std::move(found_);
  }

 private:
  /// Empty beyond either end.
  std::string_view word(std::size_t at) const { return at < tokens_.size() ? tokens_[at].text : ""; }
  bool is_one_of(std::size_t at, std::initializer_list<std::string_view> words) const {
    return contains(words, word(at));
  }
  bool closes(std::size_t at) const { return is_one_of(at, {")", "]", "}"}); }
  bool is_word(std::size_t at) const { return at < tokens_.size() && tokens_[at].sort == LooseToken::Sort::Word; }
  bool is_keyword(std::size_t at) const {
    return contains(language_.block_words, word(at)) || contains(language_.statement_words, word(at)) ||
           contains(language_.connectives, word(at)) || is_one_of(at, {"not", "in", "is", "new", "sizeof", "lambda"});
  }
  bool ends_operand(std::size_t at) const {
    return at < tokens_.size() && (closes(at) || (tokens_[at].sort != LooseToken::Sort::Sign && !is_keyword(at)));
  }
  std::size_t begin_of(std::size_t at) const {
    return static_cast<std::size_t>(tokens_[at].text.data() - text_.data());
  }
  std::size_t end_of(std::size_t at) const { return begin_of(at) + word(at).size(); }
  std::string_view space_before(std::size_t at) const {
    return at == 0 || at >= tokens_.size() ? "\n" : text_.substr(end_of(at - 1), begin_of(at) - end_of(at - 1));
  }

  bool follows_line_end(std::size_t at) const {
    return language_.lines_end_statements && is_in_block_[at] && has_text(space_before(at), "\n") && word(at) != "." &&
           (at == 0 || tokens_[at - 1].sort != LooseToken::Sort::Sign || closes(at - 1) ||
            is_one_of(at - 1, {"++", "--"}));
  }

  /// The first token from `at` on, outside inner brackets, that ends the expression or is a `stop`.
  std::size_t scan(std::size_t at, const auto& stop) const {
    const std::size_t first = at;
    while (at < tokens_.size() && !closes(at) && !stop(at) && (at == first || !follows_line_end(at)))
      at = partners_[at] + 1;
    return at;
  }

  void add(std::size_t first, std::size_t last, std::string_view replacement, std::string_view kind) {
    if (first <= last && text_.substr(begin_of(first), end_of(last) - begin_of(first)) != replacement)
      found_.push_back({index_, begin_of(first), end_of(last), std::string(replacement), kind});
  }

  void swap_token(std::size_t at) {
    const auto swaps = language_.swaps.find(word(at));
    if (swaps == language_.swaps.end()) return;
    if (word(at) == "-" && !ends_operand(at - 1)) return add(at, at, "", "operator");
    // Pointers, references, macros and type arguments are spaced otherwise than operators are.
    const bool is_binary = !is_word(at) && !is_one_of(at, {"!", "++", "--"});
    const bool is_spaced = !space_before(at).empty();
    if (is_binary && (!ends_operand(at - 1) || is_spaced == space_before(at + 1).empty())) return;
    if ((language_.generics && !is_spaced && is_one_of(at, {"<", ">", ">>"})) ||
        (word(at) == "!" && is_word(at - 1) && !is_spaced))
      return;
    // Names are compared with strings, and then an order means nothing.
    const bool is_name_test = is_one_of(at, {"==", "!="}) && word(at + 1).find_first_of("\"'") == 0;
    for (const std::string& other : std::span(swaps->second).first(is_name_test ? 1 : swaps->second.size()))
      add(at, at, other, "operator");
  }

  void change_number(std::size_t at) {
    const auto value = reference::parse_decimal<std::int64_t>(word(at));
    if (!value || *value == INT64_MAX) return;
    add(at, at, concat(*value + 1), "constant");
    add(at, at, *value == 0 ? "(-1)" : concat(*value - 1), "constant");
  }

  /// Keywords, operators, sets of characters and regexes decide what a program means. Messages do not.
  void change_string(std::size_t at) {
    constexpr std::size_t most_changes = 24;
    static const Pattern message(R"([A-Za-z]{2}[:,]? [A-Za-z'{%]|[A-Za-z]{2}[: ]+.$)");
    static const Pattern one_word(R"(^.\w*.$)");
    const std::string_view literal = word(at);
    if (message.occurs_in(literal) || !is_utf8(literal)) return;
    if (literal.size() <= 3 || one_word.occurs_in(literal))
      return add(at, at,
                 concat(literal[0], literal.size() == 3 ? "~" : concat(literal.substr(1, literal.size() - 2), '~'),
                        literal[0]),
                 "constant");
    static const Pattern removable(R"(\\.|\w-\w|\(\?(?:P?<\w+>|.)|[^()\[\]{}])");
    for (const std::string_view part :
         spread_over(removable.find_all(literal.substr(1, literal.size() - 2)), most_changes)) {
      const auto begin = static_cast<std::size_t>(part.data() - text_.data());
      if (!part.starts_with('(')) found_.push_back({index_, begin, begin + part.size(), "", "constant"});
    }
  }

  /// `abs(x)` and `check(int, x + 1)` become their longest argument.
  void drop_call(std::size_t at) {
    if (word(at + 1) != "(" || is_keyword(at) || starts_statement(at) || (is_word(at - 1) && !is_keyword(at - 1)) ||
        is_one_of(at - 1, {"def", "class", "function", "func", "fn", "new", "raise", "throw", "::", "->", "*"}))
      return;
    const std::size_t close = partners_[at + 1];
    const std::size_t first = word(at - 1) == "." ? at - 2 : at;
    if (close <= at + 2 || !is_word(first) || word(first - 1) == "." || starts_statement(first)) return;
    std::string_view longest;
    for (std::size_t start = at + 2, end = 0; start < close; start = end + 1) {
      end = scan(start, [&](std::size_t next) { return word(next) == ","; });
      if (end > start && end_of(end - 1) - begin_of(start) >= longest.size())
        longest = text_.substr(begin_of(start), end_of(end - 1) - begin_of(start));
    }
    add(first, close, concat('(', longest, ')'), "call");
  }

  void fix_condition(std::size_t at) {
    const bool is_parenthesised = language_.condition_ends.empty();
    if (at + 1 == tokens_.size() || word(at + 1) == "let" || (is_parenthesised && word(at + 1) != "(")) return;
    const std::size_t first = is_parenthesised ? at + 2 : at + 1;
    const std::size_t end =
        scan(first, [&](std::size_t next) { return contains(language_.condition_ends, word(next)); });
    for (const std::string& truth : language_.truths) {
      if (first < end)
        add(first, end - 1, (is_parenthesised || !space_before(first).empty() ? "" : " ") + truth, "condition");
    }
  }

  void drop_operands(std::size_t at) {
    const auto separates = [&](std::size_t next) {
      return contains(language_.connectives, word(next)) || contains(language_.condition_ends, word(next)) ||
             is_one_of(next, {",", ";", "=", "?", ":", "=>", "return", "if", "elif", "else", "while", "assert"});
    };
    if (!ends_operand(at - 1)) return;
    std::size_t first = at;
    while (first > 0 && partners_[first - 1] <= first - 1 && !separates(first - 1) &&
           (first == at || !follows_line_end(first)))
      first = partners_[first - 1];
    add(first, at, "", "condition");
    add(at, scan(at + 1, separates) - 1, "", "condition");
  }

  bool starts_statement(std::size_t at) const {
    if (!is_in_block_[at] || (!is_word(at) && !is_one_of(at, {"*", "++", "--"}))) return false;
    const bool follows_condition = word(at - 1) == ")" && language_.condition_ends.empty() &&
                                   is_one_of(partners_[at - 1] - 1, {"if", "while", "for"});
    const bool is_indented = !language_.empty_block.empty();
    return follows_condition || follows_line_end(at) || word(at - 1) == ";" ||
           (is_indented
                ? word(at - 1) == ":"
                : is_one_of(at - 1, {"{", "}", "else"}) || (word(at - 1) == ":" && is_one_of(at - 3, {"case"})));
  }

  void drop_statement(std::size_t at) {
    const bool declares =
        (is_word(at + 1) || is_one_of(at + 1, {":=", ":", "*", "<"})) && !contains(language_.statement_words, word(at));
    if (declares || contains(language_.block_words, word(at))) return;
    const std::size_t end = scan(at, [&](std::size_t next) { return word(next) == ";"; });
    if (word(end) == ";" || language_.lines_end_statements) add(at, end - 1, language_.empty_block, "statement");
  }

  std::string_view text_;
  const SourceLanguage& language_;
  std::size_t index_;
  std::vector<LooseToken> tokens_;
  std::vector<std::size_t> partners_;  // For a bracket, the other one; for any other token, itself.
  std::vector<bool> is_in_block_;      // Whether a statement can stand there.
  Mutations found_;
};

std::string on_one_line(std::string_view lines) {
  constexpr std::size_t longest = 300;
  Words parts;
  for (const std::string_view line : split_lines(lines)) parts.emplace_back(trim(line));
  return excerpt(join(parts, " "), longest);
}

}  // namespace

Mutations mutations_of(const std::vector<SourceFile>& sources, std::size_t index) {
  return MutationFinder(sources[index], index).find();
}

std::string mutated_text(const std::vector<SourceFile>& sources, std::size_t index, Mutations mutations) {
  std::ranges::sort(mutations, std::greater(), &Mutation::begin);
  std::string text = sources[index].text;
  for (const Mutation& mutation : mutations) {
    if (mutation.source == index) text.replace(mutation.begin, mutation.end - mutation.begin, mutation.replacement);
  }
  return text;
}

std::pair<std::string, std::string> lines_of(const Mutation& mutation, std::string_view text) {
  const std::size_t first = text.substr(0, mutation.begin).rfind('\n') + 1;
  const std::size_t last = std::min(text.find('\n', mutation.end), text.size());
  const std::string_view before = text.substr(first, mutation.begin - first);
  const std::string_view after = text.substr(mutation.end, last - mutation.end);
  return {on_one_line(text.substr(first, last - first)), on_one_line(concat(before, mutation.replacement, after))};
}

}  // namespace assay::fuzz
