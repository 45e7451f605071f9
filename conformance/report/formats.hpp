#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/report/palette.hpp"
#include "conformance/report/weights.hpp"
#include "conformance/results/coverage.hpp"
#include "conformance/results/results.hpp"

namespace assay {

struct ReportOptions {
  Palette palette;  ///< Colours only a report that goes to a terminal.
  bool every_failure = false;
  Weights weights;
};

template <class Data>
struct Format {
  std::string_view name;
  std::string (*render)(const Data&, const ReportOptions&);
};

/// The first of each is `text`, which the terminal shows.
const std::vector<Format<Results>>& results_formats();
const std::vector<Format<Coverage>>& coverage_formats();

}  // namespace assay
