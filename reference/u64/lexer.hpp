#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "reference/core/token.hpp"

namespace assay::reference::u64 {

enum class Kind {
  If,
  Else,
  While,
  Print,
  Name,
  Integer,
  Assign,
  Equals,
  Plus,
  Star,
  LeftBrace,
  RightBrace,
  LeftParenthesis,
  RightParenthesis,
  Semicolon,
};

using Token = BasicToken<Kind>;
using Tokens = BasicTokens<Kind>;

constexpr std::array<std::string_view, 4> keywords{"if", "else", "while", "print"};

Tokens lex(std::string_view text);

struct Constant {
  std::uint64_t value = 0;
  bool wrapped = false;
};

/// Rule L2: what an INTEGER token stands for.
Constant constant_of(std::string_view numeral);

/// Whether a value needs more than 32 bits.
constexpr bool is_wide(std::uint64_t value) { return value > UINT32_MAX; }

}  // namespace assay::reference::u64
