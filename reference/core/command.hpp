#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/interpreter.hpp"

namespace assay::reference {

inline constexpr std::string_view command_synopsis =
    "assay-ref LANGUAGE STAGE [--dialect D] [the stage's flags] [FILE]";

inline constexpr std::string_view about_command =
    "Runs one stage of a language's reference interpreter on FILE, or on standard input.\n"
    "Exit status: 0 success, 64 usage, 65 syntax or static error, 66 cannot open, 70 dynamic error.\n";

/// Runs `STAGE [--dialect D] [the stage's flags] [FILE]` on the real streams and disk.
ExitStatus run_command(const Interpreter& interpreter, std::span<const std::string> words);

/// The usage line of each stage.
std::string describe_usage(const Description& language);

}  // namespace assay::reference
