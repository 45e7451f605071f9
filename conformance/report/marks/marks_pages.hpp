#pragma once

#include <map>

#include "conformance/results/marks.hpp"

namespace assay {

/// By their paths: index.html for the instructor, and a page in feedback/ for each student, over all the stages.
std::map<std::string, std::string> marks_pages(const Marks& marks);

}  // namespace assay
