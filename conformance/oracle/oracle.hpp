#pragma once

#include <functional>
#include <optional>
#include <string>

#include "conformance/oracle/reference.hpp"

namespace assay {

/// What a reference does with a program, as a case to hold others to.
struct Prediction {
  Case made;               ///< It has no rule or name yet.
  Words reached;           ///< Obligations, sorted. Empty if the reference gives no trace.
  std::string broken;      ///< The obligation that the program breaks, if known.
  std::string doubt;       ///< If not empty, why a right implementation may differ: "it has several faults".
  std::string complaint;   ///< What the reference says of its fault.
  std::string message;     ///< The same with names and numbers masked, from a reference that is a process.
  std::int64_t steps = 0;  ///< That the reference took, if it counts them.
  bool endless = false;    ///< Whether it gave up.
  bool crashed = false;
};

/// Threads may share one.
using Oracle = std::function<Prediction(const Input&)>;

/// The suite tells it where the specification permits several results, or fixes a message or its line.
Oracle make_oracle(const Reference& reference, const Suite& suite, const Setting& setting, std::int64_t steps);

}  // namespace assay
