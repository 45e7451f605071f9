#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/common/error.hpp"

namespace assay {

/// A JSON value with nothing lost: a number keeps its digits, an object its repeated keys, and each its place in the
/// text.
struct JsonValue {
  enum class Type { Literal, Number, String, Array, Object };
  Type type = Type::Array;
  std::string text;              ///< Of a scalar; a number's as it was written.
  std::string key;               ///< In the object that holds it.
  std::vector<JsonValue> items;  ///< An object's are in the order of their keys.
  std::string_view source;       ///< Within the text that was read.

  /// Null if it has no such member.
  const JsonValue* find(std::string_view name) const;
};

/// All the values of a text, as the items of one array. A fault is an Error, with its line if the file has a name.
JsonValue read_json_values(std::string_view text, const std::string& file_name = "");

/// UTF-8 text as a JSON string.
std::string json_string(std::string_view text);

}  // namespace assay
