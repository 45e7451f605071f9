#pragma once

#include <functional>
#include <optional>
#include <string>

#include "conformance/subject/calibration.hpp"
#include "conformance/suite/suite.hpp"
#include "reference/core/interpreter.hpp"

namespace assay {

/// What a reference does with a program, as a case to hold others to.
struct Prediction {
  Case made;               ///< It has no rule or name yet.
  Words reached;           ///< Obligations, sorted. Empty for an outside reference.
  std::string broken;      ///< The obligation that the program breaks, if known.
  std::string doubt;       ///< If not empty, why a right implementation may differ: "it has several faults".
  std::string complaint;   ///< What a built-in reference says of its fault.
  std::int64_t steps = 0;  ///< That a built-in reference took.
  bool endless = false;    ///< Whether it gave up.
};

/// Threads may share one.
using Oracle = std::function<Prediction(const Input&)>;

/// The suite tells it where the specification permits several results, or fixes a message or its line.
Oracle built_in_oracle(const reference::Interpreter& interpreter, const Suite& suite, const Setting& setting,
                       std::int64_t steps);

/// An outside reference shows only whether it rejects a program, and what it prints first.
Oracle outside_oracle(const Subject& reference, const Calibration& calibration);

}  // namespace assay
