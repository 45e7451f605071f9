#pragma once

#include <map>

#include "conformance/common/files.hpp"
#include "conformance/common/pattern.hpp"

namespace assay::fuzz {

/// What it takes to mutate source code in one language. spec/source-languages.toml has the values.
struct SourceLanguage {
  Pattern untouched;     ///< Comments, long strings and imports.
  Words truths;          ///< The conditions that never and always hold.
  Words condition_ends;  ///< Empty if a condition stands in parentheses.
  bool generics = false;
  bool lines_end_statements = false;
  std::string empty_block;  ///< Only a language whose blocks are indented has one.
  Pattern syntax_error;     ///< What its interpreter says of a source that it cannot read.

  std::map<std::string, Words, std::less<>> swaps;
  Words connectives;
  Words block_words;
  Words statement_words;
};

/// Goes by the extension of `source`. One that `table` does not list is an Error.
SourceLanguage source_language_of(const Path& source, const Path& table);

}  // namespace assay::fuzz
