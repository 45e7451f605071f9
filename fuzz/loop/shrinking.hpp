#pragma once

#include <cstddef>
#include <functional>

#include "fuzz/loop/evidence.hpp"
#include "fuzz/loop/trial.hpp"

namespace assay::fuzz {

struct Shrunk {
  Trial trial;
  Evidence passes;       ///< Its near neighbours that passed, which clear the obligations that they reach.
  std::size_t cost = 0;  ///< In runs of the implementation; a hang counts as many.
};

/// Reduces a failing trial's program, arguments, input and files, keeping its verdict and the kind of its fault.
/// Once `most_cost` is spent, `should_stop` says so or the user interrupts, it gives the smallest so far.
Shrunk shrink(Trial failing, const Bench& bench, std::size_t most_cost, const std::function<bool()>& should_stop);

/// The obligation that a shrunk failure most likely breaks. Empty if the reference gives no trace.
std::string attribute(const Shrunk& shrunk, const Evidence& evidence, const Specification& spec);

}  // namespace assay::fuzz
