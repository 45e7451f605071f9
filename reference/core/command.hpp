#pragma once

#include <span>
#include <string>
#include <vector>

#include "reference/core/interpreter.hpp"

namespace assay::reference {

/// Runs `STAGE [--dialect D] [the stage's flags] [FILE]` on the real streams and disk.
ExitStatus run_command(const Interpreter& interpreter, std::span<const std::string> words);

/// The usage line of each stage.
std::string describe_usage(const Description& language);

}  // namespace assay::reference
