#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "conformance/report/implementation/implementation_report.hpp"

// What the formats say alike about several implementations: a class, or merged runs.
namespace assay {

struct CommonFault {
  const Rule* rule;
  std::size_t implementations;  ///< How many it is blamed in.
};

/// A test that may be wrong itself.
struct DoubtedTest {
  const CaseRecord* record;
  std::string reason;  ///< "the reference fails it", "29 of 30 fail it".
};

/// A sentence, if it passes the public tests and fails the hidden ones, as one that has their answers built in does.
std::string suspicion_of(const ImplementationReport& member);

/// That, and the remarks that the student sees too.
Words notes_for_instructor(const ImplementationReport& member);

struct ClassReport {
  explicit ClassReport(const Results& results);

  std::vector<ImplementationReport> members;
  std::size_t passing = 0;
  std::size_t untested = 0;
  std::size_t unfinished = 0;
  std::size_t unreached = 0;  ///< Those that are both.

  /// The rules that some member ran a case of, as indexes into each member's `summary.rules`.
  std::vector<std::size_t> columns;

  /// The ten rules that are blamed most often, or fewer.
  std::vector<CommonFault> most_broken;

  std::vector<DoubtedTest> doubted;
  std::size_t hidden = 0;  ///< Counted cases.

  /// "40 tests count, and 13 of them are hidden."
  std::string describe_tests() const;

  /// Each member's share of the points, unless it has no mark yet.
  std::vector<double> shares() const;

  /// A sentence for each test that may be wrong, and for each submission that may have the public answers built in.
  Words doubts(std::size_t most_tests) const;

  const Rule& rule_at(std::size_t column) const { return *members.front().summary.rules[column].rule; }
  std::size_t tested() const { return members.size() - untested; }
  bool passes() const { return passing == members.size(); }

  /// "3 of 50 submissions pass; 2 could not be tested."
  std::string headline() const;
};

}  // namespace assay
