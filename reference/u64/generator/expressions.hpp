#pragma once

#include <cstdint>
#include <string>

#include "reference/core/generator/token_text.hpp"

namespace assay::generation::u64 {

/// A value, most often one at which arithmetic or its width goes wrong.
std::uint64_t any_value(Random& random);

/// Names that are easily taken for each other or for a keyword. None starts with `k`.
Words any_names(Random& random);

class Expressions {
 public:
  Expressions(Random& random, bool strict) : random_(random), strict_(strict), names_(any_names(random)) {}

  const Words& names() const { return names_; }

  std::string numeral(std::uint64_t value);
  Words expression(int depth = 2);

  /// An expression that is 0 about half the time.
  Words condition();

 private:
  Words sum(int depth);
  Words atom(int depth);
  Words close_comparison();

  Random& random_;
  bool strict_;
  Words names_;
};

}  // namespace assay::generation::u64
