#pragma once

#include <string>

#include "conformance/cli/subcommand.hpp"

namespace assay {

/// A table of what may be typed where, followed by completion.bash, which reads it and says what its keys are.
std::string bash_completion(const Subcommands& subcommands);

}  // namespace assay
