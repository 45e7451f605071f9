#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/run/formats.hpp"

namespace assay::test {

/// The cases of sample_run(), by index.
enum SampleCase : std::size_t { Prints, PrintsSlice, InRange, PastTheEnd, Reversed, Overflows };

/// Rule 1 has the first two cases, rule 2.1 the next three, and the optional rule D1 the last. There is no
/// implementation.
Results sample_run();

Implementation& add_passing(Results& results, const std::string& name);

/// It breaks rule 2.1 in PastTheEnd and Reversed, fails PrintsSlice as a consequence, and differs on Overflows.
Implementation& add_faulty(Results& results, const std::string& name);

/// It did not build.
Implementation& add_untested(Results& results, const std::string& name);

/// Every implementation breaks every rule, with long output of its own on each case.
Results worst_run(std::size_t implementations, std::size_t rules, std::size_t cases_a_rule);

/// Two of four obligations are reached; one of three mutants survives, and one is blamed wrongly.
Coverage sample_coverage();

std::string render(std::string_view format, const Results& results, const ReportOptions& options = {});
std::string render(std::string_view format, const Coverage& coverage);

std::size_t occurrences(std::string_view text, std::string_view part);

/// Whether `text` has all the parts, in this order.
bool has_in_order(std::string_view text, const Words& parts);

}  // namespace assay::test
