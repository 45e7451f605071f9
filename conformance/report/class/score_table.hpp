#pragma once

#include <optional>

#include "conformance/report/common/html_template.hpp"
#include "conformance/results/score.hpp"

namespace assay {

struct ScoreRow {
  std::string name;
  std::string link;  ///< The path of its page; empty if it has none.
  std::optional<Score> score;
  std::string note;
};

/// How many of the shares fall in each tenth. Full marks go with the last.
std::array<std::size_t, 10> histogram_of(const std::vector<double>& shares);

/// "Mean 71.3%, median 80%, lowest 0%, highest 100%." Empty if there are no shares.
std::string describe_spread(std::vector<double> shares);

/// A histogram, and a table that can be sorted with no script.
html::Markup score_table(std::vector<ScoreRow> rows);

}  // namespace assay
