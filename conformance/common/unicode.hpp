#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace assay {

struct Character {
  std::string_view bytes;
  std::int32_t code = -1;   ///< -1 for a byte that is not UTF-8.
  std::size_t columns = 1;  ///< On a terminal.
};

/// The character that starts `text`, which is not empty.
Character first_character(std::string_view text);

std::vector<Character> characters_of(std::string_view text);

}  // namespace assay
