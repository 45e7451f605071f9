#pragma once

#include <string>
#include <vector>

#include "conformance/report/implementation/implementation_report.hpp"

namespace assay {

/// One test, as JUnit and TAP list them.
struct TestPoint {
  std::string name;
  std::string rule;  ///< Empty for the one test of an implementation with a problem.
  Standing standing;
  std::string_view verdict;
  std::string message;
  std::string details;  ///< Empty for a pass, and once the report is large. No line starts with the subject's text.
  FilePlace place;
};

/// A test for each case, by blame. In a report that would hold too many, one for each rule: its gravest case.
std::vector<TestPoint> test_points(const ImplementationReport& view);

}  // namespace assay
