#pragma once

#include <array>
#include <string>
#include <string_view>

#include "reference/core/token.hpp"

namespace assay::reference::quby {

// clang-format off
enum class Kind {
  And, Array, Break, Case, Def, Div, Do, Else, Elsif, End, File, If,
  Mod, Module, Of, Or, Then, Type, Unless, Using, Val, Var, When, While,
  Plus, Minus, Star, Assign, Equal, NotEqual, Bang, Less, LessEqual, Greater, GreaterEqual,
  LeftParenthesis, RightParenthesis, LeftBracket, RightBracket, Comma, Colon, Semicolon,
  DotDot, Dollar, Question, Hash, Dot,
  Identifier, Integer, String,
  // Faulty lexemes, which never leave the lexer.
  DigitsThenLetter, UnclosedString, StringCutByZero,
};

/// The keywords and symbols, in the order of Kind.
constexpr std::array<const char*, static_cast<std::size_t>(Kind::Identifier)> spellings{
  "and", "array", "break", "case", "def", "div", "do", "else", "elsif", "end", "file", "if",
  "mod", "module", "of", "or", "then", "type", "unless", "using", "val", "var", "when", "while",
  "+", "-", "*", "=", "==", "!=", "!", "<", "<=", ">", ">=",
  "(", ")", "[", "]", ",", ":", ";",
  "..", "$", "?", "#", ".",
};
// clang-format on

using Token = BasicToken<Kind>;
using Tokens = BasicTokens<Kind>;

Tokens lex(std::string_view text);

constexpr bool is_keyword(Kind kind) { return kind <= Kind::While; }
constexpr const char* spelling_of(Kind kind) { return spellings.at(static_cast<std::size_t>(kind)); }

/// The form in which words are compared (T2.any-case, T2.long-name).
std::string canonical(std::string_view word);

}  // namespace assay::reference::quby
