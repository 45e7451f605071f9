#pragma once

#include "conformance/report/common/format.hpp"

namespace assay {

std::string class_text(const Results& results, const ReportOptions& options);
std::string class_html(const Results& results, const ReportOptions& options);

}  // namespace assay
