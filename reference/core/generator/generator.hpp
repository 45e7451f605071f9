#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/generator/random.hpp"

namespace assay::generation {

struct Request {
  std::string_view stage;
  std::string_view dialect;  ///< Empty for the language itself.
  bool strict = false;       ///< Whether programs may lean on optional behaviour.
};

/// A program and its surroundings, as in a case. The reference supplies the expectation.
struct Sample {
  std::string program;
  std::vector<std::string> args;
  std::string input;
  std::map<std::string, std::string> files;
};

/// Makes a program that ends, and has at most one fault. The fuzzer drops one that turns out to have several, or to
/// lean on optional behaviour unasked, so a generator need not be perfect; but each one dropped is time lost.
using Generator = Sample (*)(Random& random, const Request& request);

}  // namespace assay::generation
