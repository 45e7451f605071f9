#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/spec/language.hpp"
#include "conformance/subject/subject.hpp"
#include "reference/core/interpreter.hpp"

// Runs of a built-in reference or mutant inside the harness. They never touch the disk.
namespace assay {

/// Enough for any case that an implementation can be expected to finish within its time limit.
constexpr std::int64_t ample_steps = 200'000'000;

struct TracedRun {
  Observation seen;  ///< With all its files. A run that used up its steps has timed out.
  Words reached;     ///< Obligations, sorted.
  reference::Outcome outcome;
  std::int64_t steps = 0;
  std::size_t program_output_bytes = 0;  ///< The rest of the output is messages, which some dialects put there.

  /// The obligation that the program's first fault breaks; empty for a valid program.
  std::string broken() const { return outcome.faults.empty() ? "" : std::string(outcome.faults.front().obligation); }
};

TracedRun trace_run(const reference::Interpreter& interpreter, const Setting& setting, const Input& input,
                    std::int64_t steps = ample_steps);

/// The same with no trace.
Observation observe_in_process(const reference::Interpreter& interpreter, const Setting& setting, const Input& input,
                               std::int64_t steps);

class InProcessSubject final : public Subject {
 public:
  InProcessSubject(const reference::Interpreter& interpreter, Setting setting, std::int64_t steps = ample_steps)
      : interpreter_(interpreter), setting_(std::move(setting)), steps_(steps) {}

  Observation observe(const Case& given, const Profile& /*profile*/, double /*seconds*/) const override {
    return observe_in_process(interpreter_, setting_, given.input, steps_);
  }
  std::string command_line(const Case& /*given*/, const Profile& /*profile*/) const override { return "(built in)"; }

 private:
  const reference::Interpreter& interpreter_;
  Setting setting_;
  std::int64_t steps_;
};

}  // namespace assay
