#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/common/error.hpp"

namespace assay {

/// A value of a YAML text. It is a thin front for libyaml, and leaves every scalar as text.
struct Yaml {
  enum class Kind { Scalar, Sequence, Mapping };
  Kind kind = Kind::Scalar;
  std::string key;  ///< In the mapping that holds it.
  std::string text;
  std::vector<Yaml> items;

  /// Null if it has no such member.
  const Yaml* find(std::string_view name) const;

  /// `start` is where the text starts in its file. A fault is an Error with its line. An alias is read as empty text.
  static Yaml parse(std::string_view text, const FilePlace& start);
};

}  // namespace assay
