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

Diagnostic too_many_tokens(std::size_t offset);

}  // namespace assay::reference
