#include "conformance/common/unicode.hpp"

#include <utf8proc.h>

namespace assay {

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  if (length <= 0) return {text.substr(0, 1)};
  return {text.substr(0, static_cast<std::size_t>(length)), code,
          code == '\t' ? 1 : static_cast<std::size_t>(utf8proc_charwidth(code))};
}

std::vector<Character> characters_of(std::string_view text) {
  std::vector<Character> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().bytes.size())) characters.push_back(first_character(text));
  return characters;
}

}  // namespace assay
