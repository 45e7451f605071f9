#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/results/results.hpp"
#include "conformance/spec/specification.hpp"

namespace assay {

/// What a rule is worth if no weight names it.
constexpr double default_weight = 1;
constexpr int greatest_weight = 1'000'000;

/// Reads the decoded text of a TOML file with a line `ID = POINTS` a rule, and perhaps `default = POINTS` for the rest.
/// A fault is an Error with its file and line.
Weights parse_weights(std::string_view text, const std::string& file_name, const std::vector<Rule>& rules);

}  // namespace assay
