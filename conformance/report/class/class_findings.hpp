#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "conformance/report/implementation/findings.hpp"

// What the formats say alike about several implementations: a class, or merged runs.
namespace assay {

struct CommonFault {
  const Rule* rule;
  std::size_t implementations;  ///< How many it is blamed in.
};

struct ClassFindings {
  explicit ClassFindings(const Results& results);

  std::vector<Findings> members;
  std::size_t passing = 0;
  std::size_t untested = 0;
  std::size_t unfinished = 0;
  std::size_t unreached = 0;  ///< Those that are both.

  /// The rules that some member ran a case of, as indexes into each member's `summary.rules`.
  std::vector<std::size_t> columns;

  /// The ten rules that are blamed most often, or fewer.
  std::vector<CommonFault> most_broken;

  const Rule& rule_at(std::size_t column) const { return *members.front().summary.rules[column].rule; }
  std::size_t tested() const { return members.size() - untested; }
  bool passes() const { return passing == members.size(); }

  /// "3 of 50 submissions pass; 2 could not be tested."
  std::string headline() const;
};

}  // namespace assay
