#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/core/token.hpp"
#include "tests/support/property.hpp"

// What holds for the lexer of any language in which white space only separates tokens. `lex` takes a string_view.
namespace assay::test {

template <class Kind>
std::vector<std::pair<int, std::string>> kinds_and_texts(const reference::BasicTokens<Kind>& input) {
  std::vector<std::pair<int, std::string>> summary;
  summary.reserve(input.tokens.size());
  for (const auto& token : input.tokens) summary.emplace_back(static_cast<int>(token.kind), token.text);
  return summary;
}

/// Each token is where it says it is and after the one before, and a fault comes after them all.
void assert_positions_are_right(const auto& lex, const std::string& text) {
  const auto input = lex(text);
  std::size_t end = 0;
  for (const auto& token : input.tokens) {
    RC_ASSERT(!token.text.empty());
    RC_ASSERT(token.offset >= end);
    RC_ASSERT(text.substr(token.offset, token.text.size()) == std::string(token.text));
    end = token.end();
  }
  if (input.fault) RC_ASSERT(input.fault->offset >= end && input.fault->offset < text.size());
}

/// The tokens of `text`, written out with any of `gaps` between them, are lexed as the same tokens.
void assert_gaps_change_nothing(const auto& lex, const std::string& text, const std::vector<std::string>& gaps) {
  const auto input = lex(text);
  std::string respaced;
  for (const auto& token : input.tokens) respaced.append(token.text).append(*rc::gen::elementOf(gaps));
  const auto again = lex(respaced);
  RC_ASSERT(!again.fault);
  RC_ASSERT(kinds_and_texts(again) == kinds_and_texts(input));
}

}  // namespace assay::test
