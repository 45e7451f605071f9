#pragma once

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// What is special about a program's constants, sorted: "a string with a space". A bug in how constants are read or
/// kept fails just the programs with some such trait, whatever they were written to test.
Words traits_of(std::string_view program, const Pattern& comments);

}  // namespace assay
