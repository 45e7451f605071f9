#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/oracle/reference.hpp"

// Runs of a built-in reference or mutant inside the harness. They never touch the disk.
namespace assay {

/// All that the harness knows of a built-in language's code.
struct LanguageCode {
  const reference::Interpreter& (*interpreter)();
  reference::Mutants (*mutants)();
  generation::Generator generate;

  std::string_view name() const { return interpreter().description().name; }
};

/// The observation holds all the files that are left.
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

class InProcessReference final : public Reference {
 public:
  /// `program` is assay-ref, which holds the same interpreter.
  InProcessReference(const LanguageCode& code, const Suite& suite, Path program = "assay-ref")
      : Reference(suite), code_(code), program_(std::move(program)) {}

  TracedRun run(const Setting& setting, const Case& given, std::int64_t steps) const override {
    return trace_run(code_.interpreter(), setting, given.input, steps);
  }

  Command command(const Setting& setting, const Sandbox* sandbox) const override;
  std::string description() const override { return "the built-in reference"; }
  bool traces(const Setting& /*setting*/) const override { return true; }
  reference::Mutants mutants() const override { return code_.mutants(); }
  generation::Generator generator() const override { return code_.generate; }

 private:
  std::unique_ptr<Subject> make_subject(const Setting& setting) const override {
    return std::make_unique<InProcessSubject>(code_.interpreter(), setting);
  }

  LanguageCode code_;
  Path program_;
};

}  // namespace assay
