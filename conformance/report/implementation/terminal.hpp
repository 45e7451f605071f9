#pragma once

#include <string>

#include "conformance/report/common/format.hpp"

namespace assay {

/// One implementation's report: the causes of its failures, or with none the table of rules.
/// With `every_failure`, it shows each failing case in full, optional ones too, and the table as well.
std::string terminal_report(const Results& results, const Implementation& implementation, const ReportOptions& options);

}  // namespace assay
