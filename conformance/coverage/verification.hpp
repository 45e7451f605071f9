#pragma once

#include <set>

#include "conformance/coverage/traced_suite.hpp"
#include "reference/core/mutants/mutant.hpp"

// Checks of a suite itself. Each gives one line for each fault that it finds.
namespace assay {

/// Every obligation has a case filed under it, and so has every rule that lists no obligations.
Words find_gaps(const Suite& suite, const Language& language, const TracedSuite& traced = {});

/// If there are mutants, every obligation has one, and every mutant an obligation and a name of its own.
Words find_mutant_gaps(const reference::Mutants& mutants, const Language& language);

/// The reference passes each case. Each case exercises what it is filed under, has at most one fault, and leans on no
/// optional choice unless it is optional or accepts several results.
Words find_unsound_cases(const TracedSuite& traced);

/// These are only warnings: an error case that cannot show its phase, or whose kind is not its obligation's.
Words find_weak_cases(const Suite& suite, const Language& language);

/// The ids of the error cases that an error in the other phase would pass.
std::set<std::string> cases_that_hide_phase(const Suite& suite, const Language& language);

}  // namespace assay
