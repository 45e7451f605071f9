#pragma once

#include <span>
#include <string_view>

#include "reference/jateste/generator/script.hpp"

namespace assay::generation::jateste {

enum class Needs { Nothing, Strict };

/// Statements with holes, and the top-level definitions that they use. Single spaces separate the words.
///
///   $1 to $6      a fresh name, the same throughout; it may be the end of a longer word
///   $i $d $c $s   an int, double, char or string operand; $b a boolean one
///   $n            a constant from 1 to 9; $w any int constant
///   $t            a test, where the dialect needs one
///   a~b~c         one of the three, any of which may be empty or a hole
///   with_test     the keyword, in a definition
struct Pattern {
  std::string_view statements;
  std::string_view definitions;
  Needs needs = Needs::Nothing;
};

/// Picks a pattern that the request allows, and fills it in. Its definitions join the script's.
Words write_one_of(std::span<const Pattern> patterns, Script& script);

/// Valid code that random statements would seldom make. It prints, and changes no variable but its own.
std::span<const Pattern> idioms();

// Each of these has exactly one fault.
std::span<const Pattern> syntax_faults();
std::span<const Pattern> static_faults();
std::span<const Pattern> dynamic_faults();
std::span<const Pattern> faults_in_tests();

}  // namespace assay::generation::jateste
