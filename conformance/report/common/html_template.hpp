#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "conformance/common/text.hpp"

namespace assay::html {

/// Finished HTML. A template takes it as `{{{name}}}`, and anything else as `{{name}}`, which escapes it.
struct Markup {
  std::string source;

  Markup& operator+=(const Markup& more) {
    source += more.source;
    return *this;
  }
};

/// A named value for a template. To a section, empty text is false.
struct Field {
  using Record = std::vector<Field>;
  using List = std::vector<Record>;

  Field(const char* key, std::string_view text) : name(key), value(std::string(text)) {}
  Field(const char* key, Markup markup) : name(key), value(std::move(markup.source)) {}
  Field(const char* key, List list) : name(key), value(std::move(list)) {}
  Field(const char* key, std::same_as<bool> auto flag) : name(key), value(flag) {}
  Field(const char* key, std::same_as<std::size_t> auto number) : name(key), value(concat(number)) {}

  const char* name;
  std::variant<bool, std::string, List> value;
};

using Record = Field::Record;
using List = Field::List;

/// A record for each word, which it holds as `text`.
List list_of(const Words& words);

/// Any bytes as text that is safe in an element or a quoted attribute, on one line of the file.
std::string escaped(std::string_view bytes);

/// Fills in pages/NAME.mustache.
Markup render(const std::string& name, const Record& fields);

/// A whole file, with its style sheet and a policy that allows nothing else.
std::string page(std::string_view title, Markup body);

}  // namespace assay::html
