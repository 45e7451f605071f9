#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "fuzz/corpus/source.hpp"
#include "fuzz/loop/finding.hpp"

namespace assay::fuzz {

struct Progress {
  std::size_t generated = 0;
  std::size_t ran = 0;  ///< The others left room for doubt.
  std::size_t failed = 0;
  std::size_t findings = 0;
  std::size_t valid = 0;

  // Dropped, for what the reference did.
  std::size_t crashed = 0;
  std::size_t endless = 0;
  std::size_t varied = 0;

  std::size_t obligations = 0;  ///< Reached, as are the next.
  std::size_t pairs = 0;
  std::size_t shapes = 0;
};

struct CampaignOptions {
  std::uint64_t seed = 0;
  std::size_t programs = std::numeric_limits<std::size_t>::max();
  std::size_t most_findings = std::numeric_limits<std::size_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
  std::size_t jobs = 1;
  std::vector<Case> known;  ///< Earlier findings. A failure with the cause of one of them is not new.
  std::function<void(const Finding&)> on_finding;    ///< Called as soon as one is reduced.
  std::function<void(const Progress&)> on_progress;  ///< Any thread may call it.
};

struct CampaignResult {
  Progress progress;
  std::vector<Finding> findings;
};

/// Fuzzes until a limit is reached or the user interrupts. Up to then, the programs and the findings depend on the
/// seed alone, whatever the number of jobs.
CampaignResult run_campaign(ProgramSource& source, const Comparer& comparer, const CampaignOptions& options);

}  // namespace assay::fuzz
