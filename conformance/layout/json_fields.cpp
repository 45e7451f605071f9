#include "conformance/layout/json_fields.hpp"

namespace assay {

void add_json_field(const std::string& name, const JsonValue& value, Fields& fields, std::size_t depth) {
  using Type = JsonValue::Type;
  const auto text_of = [](const JsonValue& item) {
    return item.type == Type::String ? item.text : std::string(item.source);
  };
  Words& texts = fields[name] = {};
  value.type == Type::Array ? void(std::ranges::transform(value.items, std::back_inserter(texts), text_of))
                            : texts.push_back(text_of(value));
  for (const JsonValue& member : value.items) {
    if (value.type == Type::Object && depth > 0)
      add_json_field(concat(name, '.', member.key), member, fields, depth - 1);
  }
  fields[name + ".json"] = {std::string(value.source)};
}

}  // namespace assay
