#pragma once

#include "fuzz/mutate/source_language.hpp"

namespace assay::fuzz {

struct SourceFile {
  Path path;  ///< Absolute, with its links followed.
  std::string text;
  SourceLanguage language;
};

/// One small change to a source file.
struct Mutation {
  std::size_t source = 0;
  std::size_t begin = 0;  ///< The bytes that are replaced.
  std::size_t end = 0;
  std::string replacement;
  std::string_view kind;
  std::size_t line = 0;

  bool overlaps(const Mutation& other) const {
    return source == other.source && begin <= other.end && other.begin <= end;
  }
};

using Mutations = std::vector<Mutation>;

/// All that can be made of `sources[index]`, in the order of the text.
Mutations mutations_of(const std::vector<SourceFile>& sources, std::size_t index);

/// The text after those mutations that belong to `index`. They must not overlap.
std::string mutated_text(const std::vector<SourceFile>& sources, std::size_t index, Mutations mutations);

/// The lines that a mutation touches, as one line: before it, and after.
std::pair<std::string, std::string> lines_of(const Mutation& mutation, std::string_view text);

}  // namespace assay::fuzz
