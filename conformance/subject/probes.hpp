#pragma once

#include <string>

#include "conformance/suite/suite.hpp"

namespace assay {

/// A few plain cases, from which to learn an implementation's habits.
struct Probes {
  Cases valid;
  Cases faulty;
  Cases further_valid;       ///< From all over the suite, to try a guess at its messages on.
  std::string usual_output;  ///< Lines that the stage's cases expect, so that none is mistaken for a message.

  bool is_blind =
      false;  ///< Whether nothing is known of what the programs do, as before recording. They are all in `valid`.

  /// Whether the stage prints nothing for a valid program.
  bool is_silent() const { return valid.empty() || valid.front().expected().output.empty(); }
};

/// Those marked as probes, and short cases of each sort that has none marked.
Probes choose_probes(const Suite& suite, const Setting& setting);

}  // namespace assay
