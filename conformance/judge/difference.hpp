#pragma once

#include <optional>

#include "conformance/judge/judgement.hpp"

namespace assay {

/// Adds how an output differs from the one that is wanted: in its spacing, by a frame round each line, or otherwise.
void judge_difference(std::string_view actual, std::string_view wanted, Judgement& judgement);

/// `actual` without lines such as debugging leaves behind, if it has some and the rest is `wanted` but for spacing.
std::optional<std::string> without_extra_lines(std::string_view actual, std::string_view wanted,
                                               std::string_view program);

}  // namespace assay
