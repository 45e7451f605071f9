#pragma once

#include <array>

#include "conformance/oracle/oracle.hpp"
#include "fuzz/corpus/text.hpp"

namespace assay::fuzz::corpus {

struct LearningOptions;
struct Vocabulary;

/// As far as a printed value shows it. A truth is what a comparison gives, if that is a word.
enum class Type { Number, String, Truth, Other };

/// A way to make a value from one or two of the same type, which the reference was seen to accept.
struct Operation {
  enum class Form { Binary, Prefix, Suffix };

  Form form;
  Tokens tokens;
  Type from;
};

/// Which literals the language has, and which of the suite's operators and built-in methods work on what. In an
/// expression made of these, few parts fail, so one program can print many.
struct Operations {
  /// With no way to print, it finds no operation, and takes every literal on trust.
  static Operations tried_on(const Vocabulary& vocabulary, const Oracle& oracle, const LearningOptions& options);

  const std::vector<Operation>& giving(Type type) const { return by_result.at(static_cast<std::size_t>(type)); }

  std::array<std::vector<Operation>, 4> by_result;
  Tokens truths;
  Tokens numbers;  ///< At the edges where bugs are, and accepted, as are the next. Never empty.
  Tokens strings;
  Tokens refused;  ///< The other such literals.
  bool has_strings = true;
  bool takes_a_sign = true;  ///< Before a number.
};

}  // namespace assay::fuzz::corpus
