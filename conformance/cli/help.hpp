#pragma once

#include <string>
#include <string_view>

#include "conformance/cli/subcommand.hpp"

namespace assay {

inline constexpr std::string_view about_assay =
    "Assay tests an implementation of a language against the numbered rules of its specification, and names the rules "
    "that it breaks.";

inline constexpr std::string_view about_exit_status =
    "0 if every counted case passes; 1 if one does not, or fuzzing finds a difference; 2 if Assay could not do its "
    "job.";

std::string general_help(const Subcommands& subcommands);
std::string help_for(const Synopsis& synopsis);

}  // namespace assay
