#pragma once

#include <memory>
#include <optional>
#include <string>

#include "conformance/cli/suite_options.hpp"
#include "conformance/subject/calibration.hpp"
#include "conformance/subject/process_subject.hpp"

namespace assay {

/// The arguments that say what to test, and within what limits.
class SubjectOptions {
 public:
  Words command;
  bool sandboxed = false;
  std::string way_out = "to run without one, leave out --sandbox";  ///< For when there can be no sandbox.

  /// The profile, the limits and --expose. Each subcommand has its own flag for the sandbox.
  Options options();
  Option sandbox_option();

  const Words& exposed() const { return exposed_; }
  std::size_t jobs() const;
  std::size_t memory_bytes() const;
  CalibrationRequest calibration_request(const Language& language) const;

  /// "(inferred)", or where the profile came from.
  std::string profile_source(const Setting& setting) const;

  /// Nothing, unless `sandboxed`. If bubblewrap cannot work, it is an Error that ends with `advice`.
  /// A `withheld` file stays hidden unless --expose names that very file.
  std::optional<Sandbox> make_sandbox(const SuiteOptions& suite, Supervisors& supervisors, std::string_view advice,
                                      const std::vector<Path>& withheld = {}) const;

  /// The command, or with none the language's reference.
  std::unique_ptr<ProcessSubject> make_subject(const SuiteOptions& suite, Supervisors& supervisors) const;

  /// The command that repeats a run: its parts before and after `--case ID`.
  std::string rerun_start(const SuiteOptions& suite) const;
  std::string rerun_tail() const;

 private:
  std::string profile_;
  std::optional<std::uint64_t> jobs_;
  std::optional<double> timeout_;
  std::optional<std::uint64_t> memory_;
  Words exposed_;
};

}  // namespace assay
