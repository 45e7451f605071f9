#pragma once

#include <cstdint>
#include <string>

#include "reference/core/generator/generator.hpp"
#include "reference/core/generator/token_text.hpp"

// Single tokens, and texts that are none. `strict` lets in what only optional rules decide.
namespace assay::generation::slice {

/// Never a keyword, however its letters are cased.
std::string any_name(Random& random);

/// Within 32 bits, and often at a boundary.
std::int64_t any_number(Random& random);

/// Now and then with leading zeros.
std::string numeral_for(std::int64_t number, Random& random);

/// What may stand between a string's quotes.
std::string any_text(Random& random, bool strict);

std::string faulty_lexeme(Random& random, bool strict);

/// For a program's last word.
std::string cut_off_string(Random& random);

/// The program's text. A string that is cut off stays the last thing in it, and so, mostly, does any last token
/// that no line end follows.
std::string text_of(const Words& words, Random& random, bool strict);

}  // namespace assay::generation::slice
