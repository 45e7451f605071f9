#pragma once

#include "conformance/common/pattern.hpp"

namespace assay {

/// Matches any of the entries that tool_messages.toml has under `kind`. Their groups are numbered in the file's order.
const Pattern& tool_message(std::string_view kind);

}  // namespace assay
