#pragma once

#include "conformance/cli/subcommand.hpp"

namespace assay {

/// Puts the words that follow a subcommand's name where its synopsis says. A faulty one is an Error.
void parse_arguments(const Synopsis& synopsis, Words words);

}  // namespace assay
