#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/common/text.hpp"

namespace assay {

/// A regular expression, matched in linear time. The empty pattern stands for "none", and matches nothing.
/// It goes by characters, but by bytes if it names one from \x80 up, or if the text is not UTF-8.
class Pattern {
 public:
  Pattern() = default;

  /// Throws an Error if the syntax is wrong.
  explicit Pattern(std::string source);

  /// The source of a pattern that matches just `text`.
  static std::string literal(std::string_view text);

  const std::string& source() const { return source_; }
  bool empty() const { return source_.empty(); }
  bool operator==(const Pattern& other) const { return source_ == other.source_; }

  bool occurs_in(std::string_view text) const;

  /// The first match, and then each of its groups. Empty if there is no match.
  std::vector<std::string_view> find(std::string_view text) const;

  /// The first group of each match, or the whole match if there are no groups.
  std::vector<std::string_view> find_all(std::string_view text) const;

  /// Every match, each with its groups.
  std::vector<std::vector<std::string_view>> find_each(std::string_view text) const;

  /// The number of the group written `(?P<name>...)`; 0 if there is none.
  std::size_t group_called(const std::string& name) const;

  /// The names of those groups.
  Words group_names() const;

  /// The named groups of the first match that took part in it. Nothing if there is no match.
  std::optional<std::map<std::string, std::string>> fields_in(std::string_view text) const;

 private:
  struct Compiled;

  std::string source_;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace assay
