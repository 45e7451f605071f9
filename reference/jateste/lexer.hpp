#pragma once

#include <array>
#include <string_view>

#include "reference/core/token.hpp"

namespace assay::reference::jateste {

// clang-format off
enum class Kind : std::uint8_t {
  Int, Char, Double, Float, String, Void, Struct, New, If, Else, For, While, Return, Func, Using, Private, WithTest,
  // Each operator comes ahead of those that it starts with.
  PlusAssign, MinusAssign, Increment, Decrement, Equal, NotEqual, LessOrEqual, GreaterOrEqual, And, Or,
  Plus, Minus, Times, Divide, Remainder, Power, Assign, Less, Greater, Not,
  LeftParenthesis, RightParenthesis, LeftBrace, RightBrace, LeftBracket, RightBracket, Semicolon, Comma, Dot,
  Name, IntConstant, DoubleConstant, CharConstant, StringConstant,
  LowestInt,  ///< 2147483648, which is a constant only after a unary minus.
  // Faulty lexemes, which never leave the lexer.
  DigitsThenLetter, HugeInt, UnknownEscape, MalformedChar, OpenString, OpenComment,
};

/// The text of each keyword, operator and separator, in the order of Kind.
constexpr std::array<std::string_view, static_cast<std::size_t>(Kind::Name)> spellings{
  "int", "char", "double", "float", "string", "void", "struct", "new", "if", "else", "for", "while", "return", "func",
  "using", "private", "with test",
  "+=", "-=", "++", "--", "==", "!=", "<=", ">=", "&&", "||",
  "+", "-", "*", "/", "%", "^", "=", "<", ">", "!",
  "(", ")", "{", "}", "[", "]", ";", ",", ".",
};
// clang-format on

using Token = BasicToken<Kind>;
using Tokens = BasicTokens<Kind>;

Tokens lex(std::string_view text);

constexpr std::string_view spelling_of(Kind kind) { return spellings.at(static_cast<std::size_t>(kind)); }
constexpr bool is_keyword(Kind kind) { return kind <= Kind::WithTest; }
constexpr bool is_operator(Kind kind) { return kind >= Kind::PlusAssign && kind <= Kind::Not; }

}  // namespace assay::reference::jateste
