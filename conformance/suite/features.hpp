#pragma once

#include <set>

#include "conformance/spec/language.hpp"

namespace assay {

/// Tells what a program uses, with no grammar: its keywords, its operators, and its sorts of name and constant.
class Vocabulary {
 public:
  /// A keyword is a word of several of the `programs` that the specification quotes. With no specification to go by,
  /// it is a word of many.
  Vocabulary(const Language& language, const std::vector<std::string_view>& programs);

  /// Sorted. A keyword or an operator stands in backticks, and anything else is in words: "a negative number".
  Words features_of(std::string_view program) const;

  bool is_keyword(std::string_view word) const { return keywords_.contains(word); }
  bool starts_with_keyword(std::string_view word) const;
  const Pattern& comments() const { return comments_; }

 private:
  Pattern comments_;
  std::set<std::string, std::less<>> keywords_;
};

}  // namespace assay
