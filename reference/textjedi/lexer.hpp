#pragma once

#include <cstddef>
#include <string_view>

#include "reference/core/token.hpp"
#include "reference/textjedi/dialect.hpp"

namespace assay::reference::textjedi {

enum class Kind {
  New,
  Int,
  Text,
  Read,
  Write,
  From,
  To,
  Input,
  Output,
  FunctionOfOne,
  FunctionOfThree,
  Prompt,  ///< Not reserved: it also serves as a name.
  Name,
  Integer,
  String,
  Plus,
  Minus,
  Assign,
  Semicolon,
  LeftParenthesis,
  RightParenthesis,
  Comma,
  // Faulty lexemes, which never leave the lexer.
  DigitsThenLetter,
  UnclosedString,
  UnclosedComment,
};

using Token = BasicToken<Kind>;
using Tokens = BasicTokens<Kind>;

constexpr std::size_t max_name_length = 30;

Tokens lex(std::string_view text, Dialect dialect = Dialect::Default);

struct Keyword {
  std::string_view spelling;
  Kind kind;
};

constexpr Keyword keywords[]{{"new", Kind::New},
                             {"int", Kind::Int},
                             {"text", Kind::Text},
                             {"read", Kind::Read},
                             {"write", Kind::Write},
                             {"from", Kind::From},
                             {"to", Kind::To},
                             {"input", Kind::Input},
                             {"output", Kind::Output},
                             {"size", Kind::FunctionOfOne},
                             {"asString", Kind::FunctionOfOne},
                             {"asText", Kind::FunctionOfOne},
                             {"subs", Kind::FunctionOfThree},
                             {"locate", Kind::FunctionOfThree},
                             {"insert", Kind::FunctionOfThree},
                             {"override", Kind::FunctionOfThree},
                             {"prompt", Kind::Prompt}};

/// The entry that `word` spells in any case, or null.
const Keyword* keyword_like(std::string_view word);

constexpr bool is_reserved(Kind kind) { return kind < Kind::Prompt; }
constexpr bool is_function(Kind kind) { return kind == Kind::FunctionOfOne || kind == Kind::FunctionOfThree; }
constexpr bool is_sign(Kind kind) { return kind == Kind::Plus || kind == Kind::Minus; }

}  // namespace assay::reference::textjedi
