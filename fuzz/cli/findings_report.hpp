#pragma once

#include "conformance/cli/baseline_options.hpp"
#include "fuzz/cli/fuzz_setup.hpp"
#include "fuzz/loop/campaign.hpp"

namespace assay {

/// The findings that a baseline lists, from the baseline itself or else from the folder where they were saved.
Cases known_findings(const Baseline& baseline, const Setting& setting, const Path& folder);

/// A campaign as results: a case for each finding, and one that passes for all the programs that agreed.
void add_findings(Results& results, const fuzz::CampaignResult& campaign, const FuzzSetup& setup);

/// "1200 programs in 1.0 s (1200 a second), 71% valid, 3 failing; 1 finding".
std::string describe_progress(const fuzz::Progress& progress, double seconds);

/// Lines on what was reached and what was dropped.
std::string describe_reach(const fuzz::Progress& progress, const Specification& spec);

}  // namespace assay
