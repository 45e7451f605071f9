#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "reference/core/diagnostic.hpp"

namespace assay::reference {

/// A stretch of a program's text, which must outlive it.
struct Lexeme {
  std::string_view text;
  std::size_t offset = 0;
};

template <class Kind>
struct BasicToken {
  Kind kind;
  std::uint32_t offset;
  std::string_view text;

  std::size_t end() const { return offset + text.size(); }
};

/// What a lexer gives: the tokens up to the end of the text, or up to its first fault.
template <class Kind>
struct BasicTokens {
  std::vector<BasicToken<Kind>> tokens;
  std::optional<Diagnostic> fault;
};

}  // namespace assay::reference
