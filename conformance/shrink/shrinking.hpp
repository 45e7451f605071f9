#pragma once

#include <cstddef>
#include <functional>

#include "conformance/shrink/comparison.hpp"

namespace assay {

struct Shrunk {
  PairedRun paired;
  std::vector<Prediction> passes;  ///< Its nearest neighbours that passed, which clear what they reach.
  std::size_t cost = 0;            ///< In runs of the implementation; a hang counts as many.
};

/// Reduces a failing run's program, arguments, input and files, keeping its symptom, its message and its fault.
/// Once `most_cost` is spent, `should_stop` says so or the user interrupts, it gives the smallest so far.
/// The result is no longer than the program, and has failed again with its full time. Nothing, if the original does
/// not.
std::optional<Shrunk> shrink(const PairedRun& failing, const Comparer& comparer, std::size_t most_cost,
                             const std::function<bool()>& should_stop);

}  // namespace assay
