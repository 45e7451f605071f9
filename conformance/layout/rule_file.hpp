#pragma once

#include "conformance/common/toml.hpp"
#include "conformance/layout/layout.hpp"

namespace assay {

// The parts of a layout's file that split tests into records, and fill cases from them.

/// [split], [runs], [dialogue], `header`, `reader` and `fields`. A reader's paths start at `origin`.
void read_splitting(const Toml& top, const Path& origin, Layout& layout);

/// [[case]] and [[path]], in the order of the file. Then it checks that every group is used, and every field can exist.
void read_rules(const Toml& top, Layout& layout);

}  // namespace assay
