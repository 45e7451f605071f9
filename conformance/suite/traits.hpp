#pragma once

#include "conformance/suite/case.hpp"
#include "conformance/suite/features.hpp"

namespace assay {

/// How the traits of what a program prints begin.
inline constexpr std::string_view prints = "prints ";

inline constexpr std::string_view has_many_tokens = "many tokens";

/// What is special about a program's constants, names and data, and about the lines that it should print, sorted: "a
/// string with a space", "prints a zero". A bug in how such things are read, kept or written fails just the programs
/// with some trait, whatever they were written to test.
Words traits_of(const Input& input, std::string_view output, const Vocabulary& vocabulary);

}  // namespace assay
