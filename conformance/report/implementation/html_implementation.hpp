#pragma once

#include "conformance/report/common/html_template.hpp"
#include "conformance/results/results.hpp"

namespace assay {

/// With results that are for students, it is a feedback page, which leads with the points.
std::string implementation_html(const Results& results);

/// All of that page below its heading, for a page that holds several. Its anchors start with `anchor`, and its points
/// are scaled to add up to `possible`.
html::Markup feedback_sections(const Results& results, const std::string& anchor, double possible);

}  // namespace assay
