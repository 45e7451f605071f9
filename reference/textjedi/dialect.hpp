#pragma once

#include <string>
#include <string_view>

#include "reference/core/text.hpp"

namespace assay::reference::textjedi {

enum class Dialect { Default, Handout, InclusiveSubs };

inline Dialect dialect_named(std::string_view name) {
  if (name == "handout") return Dialect::Handout;
  return name == "inclusive-subs" ? Dialect::InclusiveSubs : Dialect::Default;
}

/// Rules L1 and K2: two spellings name one variable if their keys are equal.
inline std::string key_of(std::string_view name, Dialect dialect) {
  return dialect == Dialect::Handout ? std::string(name) : lower_case(name);
}

}  // namespace assay::reference::textjedi
