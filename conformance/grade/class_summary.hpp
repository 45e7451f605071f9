#pragma once

#include "conformance/grade/gradebook.hpp"

namespace assay {

struct ClosingOptions {
  Path out;
  bool keeps_weights = false;  ///< Whether the weights are those of the earlier run.
  bool is_fresh = false;
  bool withholds_hidden = false;
  bool is_verbose = false;
};

/// What the instructor is told after the report: what differs from the earlier run, and where the pages are.
std::string closing_lines(const Results& results, const Gradebook& book, const ClosingOptions& options);

}  // namespace assay
