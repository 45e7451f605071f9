#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "reference/core/diagnostic.hpp"

// The lexical faults that every language has.
namespace assay::reference {

std::optional<Diagnostic> wrong_encoding(std::string_view text);

/// For a character that starts no token. One outside ASCII breaks rule T4, whatever `obligation` is.
Diagnostic stray_character(std::string_view text, std::size_t offset, Obligation obligation);

/// What to add to the message about an unclosed string: advice if it holds a closing curly quote, or else nothing.
std::string_view curly_quote_hint(std::string_view unclosed);

Diagnostic too_many_tokens(std::size_t offset);

}  // namespace assay::reference
