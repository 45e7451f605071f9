#pragma once

#include <string_view>

#include "reference/core/text.hpp"
#include "reference/core/token.hpp"

namespace assay::reference::slice {

enum class Kind {
  Set,
  Print,
  Var,
  Repeat,
  Identifier,
  Integer,
  String,
  Plus,
  Minus,
  Star,
  Colon,
  LeftBracket,
  RightBracket,
  LeftParenthesis,
  RightParenthesis,
  Semicolon,
  // Faulty lexemes, which never leave the lexer.
  DigitsThenLetter,
  StringCutByNewline,
  StringCutByEnd,
};

using Token = BasicToken<Kind>;
using Tokens = BasicTokens<Kind>;

Tokens lex(std::string_view text);

constexpr bool is_keyword(Kind kind) { return kind <= Kind::Repeat; }

}  // namespace assay::reference::slice
