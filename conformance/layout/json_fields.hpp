#pragma once

#include "conformance/common/json.hpp"
#include "conformance/layout/record.hpp"

namespace assay {

/// Adds a value as the field `name`: a string's text, the scalars of an array, or else its JSON. `name.json` is always
/// its JSON, and the members of an object are `name.MEMBER`.
void add_json_field(const std::string& name, const JsonValue& value, Fields& fields, std::size_t depth = 1);

}  // namespace assay
