#pragma once

#include <map>
#include <optional>

#include "conformance/common/error.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// Named texts. Most have one value, and a list has several.
using Fields = std::map<std::string, Words, std::less<>>;

/// A stretch of a file.
struct Span {
  std::size_t start = 0;
  std::size_t size = 0;
};

/// One test as a file holds it. A layout splits each file into records, and then fills a case from each.
struct TestRecord {
  std::size_t line = 1;
  Fields fields;               ///< Those that are named like a case's keys fill them.
  std::optional<Span> output;  ///< Where `assay record` would write.
};

}  // namespace assay
