#include "reference/core/lexical_faults.hpp"

#include <algorithm>

#include "reference/core/encoding.hpp"
#include "reference/core/limits.hpp"
#include "reference/core/text.hpp"

namespace assay::reference {

std::optional<Diagnostic> wrong_encoding(std::string_view text) {
  const std::optional<std::string_view> encoding = wide_encoding(text);
  if (!encoding) return std::nullopt;
  return Diagnostic{Phase::Syntax, "T4.foreign-text", 0, concat("the file is ", *encoding, "; save it as UTF-8"),
                    std::string(text.substr(0, 1))};
}

Diagnostic stray_character(std::string_view text, std::size_t offset, Obligation obligation) {
  const std::string_view rest = text.substr(offset);
  const bool ascii = static_cast<unsigned char>(rest[0]) < 0x80;
  return {Phase::Syntax, ascii ? obligation : "T4.foreign-text", offset,
          concat("unexpected ", describe_character(rest)),
          std::string(rest.substr(0, std::max<std::size_t>(1, character_length(rest))))};
}

std::string_view curly_quote_hint(std::string_view unclosed) {
  return unclosed.find("\u201D") == std::string_view::npos ? "" : "; a curly quote does not close it";
}

Diagnostic too_many_tokens(std::size_t offset) {
  return {Phase::Syntax, "D5", offset, concat("the program is longer than the limit of ", max_tokens, " tokens")};
}

}  // namespace assay::reference
