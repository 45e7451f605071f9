#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace assay::reference {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// "UTF-16" or "UTF-32" if the file was saved so, with a byte-order mark or without.
std::optional<std::string_view> wide_encoding(std::string_view file);

/// Names the character that starts `text`, which is not empty, for a message: "curly quote (U+201C); ...".
std::string describe_character(std::string_view text);

}  // namespace assay::reference
