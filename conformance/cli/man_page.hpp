#pragma once

#include <string>

#include "conformance/cli/subcommand.hpp"

namespace assay {

/// One page, in roff, for assay and assay-ref.
std::string man_page(const Subcommands& subcommands);

}  // namespace assay
