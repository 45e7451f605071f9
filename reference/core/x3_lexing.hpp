#pragma once

// For a language's lexer.cpp only: X3 is slow to compile.

#include <algorithm>
#include <optional>
#include <string_view>

#include <boost/spirit/home/x3.hpp>

#include "reference/core/encoding.hpp"
#include "reference/core/lexical_faults.hpp"
#include "reference/core/limits.hpp"
#include "reference/core/token.hpp"

namespace assay::reference {

namespace x3 = boost::spirit::x3;

// X3's own classes follow the locale.
constexpr auto ascii_letter = x3::char_('a', 'z') | x3::char_('A', 'Z');
constexpr auto ascii_digit = x3::char_('0', '9');

/// Matches `pattern`, and gives `kind` as its attribute.
constexpr auto token_of(auto kind, const auto& pattern) { return x3::omit[pattern] >> x3::attr(kind); }

/// Splits `text` into tokens. `blank` matches one piece of white space or one comment, and `token` gives a Kind.
/// A language matches its faulty lexemes as tokens too, and `fault_in` returns the diagnostic for such a one.
/// Where nothing matches, `stray` gives the obligation that the character there breaks.
template <class Kind>
BasicTokens<Kind> scan(std::string_view text, const auto& blank, const auto& token, const auto& fault_in,
                       const auto& stray) {
  BasicTokens<Kind> result{{}, wrong_encoding(text)};
  // Growing would copy the tokens and touch twice the memory, while room that stays unused costs nothing.
  result.tokens.reserve(std::min(text.size() / 2, max_tokens));
  const auto* next = text.begin() + (text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  while (!result.fault && x3::parse(next, text.end(), *blank) && next != text.end()) {
    const auto* start = next;
    BasicToken<Kind> found{{}, static_cast<std::uint32_t>(start - text.begin()), {}};
    if (result.tokens.size() == max_tokens) {
      result.fault = too_many_tokens(found.offset);
    } else if (!x3::parse(next, text.end(), token, found.kind)) {
      result.fault = stray_character(text, found.offset, stray(*start));
    } else {
      found.text = {start, next};
      if (std::optional<Diagnostic> fault = fault_in(found)) {
        result.fault = std::move(fault);
      } else {
        result.tokens.push_back(found);
      }
    }
  }
  return result;
}

}  // namespace assay::reference
