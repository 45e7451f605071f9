#pragma once

#include "conformance/cli/subcommand.hpp"

namespace assay {

std::unique_ptr<Subcommand> fuzz_subcommand();
std::unique_ptr<Subcommand> reduce_subcommand();
std::unique_ptr<Subcommand> mutate_subcommand();

}  // namespace assay
