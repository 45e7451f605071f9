#pragma once

#include "conformance/judge/judgement.hpp"

namespace assay {

/// Adds how an output differs from the one that is wanted: in its spacing, by a frame round each line, or otherwise.
void judge_difference(std::string_view actual, std::string_view wanted, Judgement& judgement);

}  // namespace assay
