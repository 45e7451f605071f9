#pragma once

#include <vector>

#include "conformance/coverage/traced_suite.hpp"
#include "conformance/oracle/oracle.hpp"
#include "conformance/results/coverage.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// Someone's plain test file, with what the reference does on it.
struct TestProgram {
  Path file;
  Prediction prediction;
};

/// Reads files, and in folders those with one of the language's extensions. Finding none is an Error.
std::vector<TestProgram> read_programs(const std::vector<Path>& places, const Language& language, const Oracle& oracle,
                                       std::size_t jobs);

/// For a language whose reference gives no trace: what the cases say they test.
Coverage coverage_by_tags(const Suite& suite, const Language& language);

/// With `whole_language` false, only the obligations that some case of these settings is filed under are listed.
Coverage coverage_by_traces(const TracedSuite& traced, const Language& language, bool whole_language);

/// Lists the obligations that the suite shows a plain file can reach in the same stage and dialect.
Coverage coverage_of_programs(const std::vector<TestProgram>& programs, const TracedPlan& yardstick);

/// Notes which tests each implementation of a run passed. Results that have none of the tests are an Error.
void add_results(Coverage& coverage, const Results& results, const std::string& file);

/// Makes a gap of each STATIC or DYNAMIC mark whose tests could not show the phase.
void check_phases(Coverage& coverage, const Suite& suite, const Language& language);

}  // namespace assay
