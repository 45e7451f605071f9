#pragma once

#include <optional>

#include "conformance/common/observation.hpp"
#include "conformance/spec/language.hpp"

namespace assay {

/// Whether `output`, which is that of `seen` or a part of it, counts as `wanted`.
bool is_like(std::string_view output, std::string_view wanted, const Observation& seen, const Matching& matching);

bool is_json(std::string_view text);

/// "at $.body[2].name it has "y", not "x"". Nothing if they are alike, or if `wanted` is no JSON.
std::optional<std::string> json_difference(std::string_view output, std::string_view wanted, const Words& ignored_keys);

}  // namespace assay
