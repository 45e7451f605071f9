#pragma once

#include <optional>

#include "conformance/common/observation.hpp"
#include "conformance/spec/language.hpp"

namespace assay {

/// Whether `output`, which is that of `seen` or a part of it, counts as `wanted`.
bool is_like(std::string_view output, std::string_view wanted, const Observation& seen, const Matching& matching);

/// Whether `text` is `wanted` with the last line feed that this lacks.
bool only_adds_line_feed(std::string_view text, std::string_view wanted);

}  // namespace assay
