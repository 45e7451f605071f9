#pragma once

#include <functional>

#include "conformance/run/plan.hpp"
#include "conformance/shrink/comparison.hpp"

namespace assay {

struct ShrinkOptions {
  std::size_t jobs = 1;
  double seconds = 0;
  std::function<void(std::size_t done, std::size_t total)> on_progress;  ///< Any thread may call it.
};

/// Whether shrinking could add anything to these causes.
bool has_failures_to_shrink(const Results& results);

/// Gives failures of the one implementation their shrunk forms, the proofs of its causes first. No verdict changes.
/// False if the time ran out.
bool shrink_failures(Results& results, const Plan& plan, const Comparer& comparer, const ShrinkOptions& options);

}  // namespace assay
