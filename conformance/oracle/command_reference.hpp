#pragma once

#include <optional>

#include "conformance/oracle/reference.hpp"
#include "conformance/process/supervisors.hpp"

namespace assay {

struct ReferenceCommand {
  Words words;        ///< "{stage}" and "{dialect}" in them stand for the setting's.
  Path origin;        ///< Where its paths start.
  std::string stage;  ///< What it implements, unless it is told; empty for the first.
  std::string dialect;
  std::optional<std::vector<Words>> then;  ///< Its steps, if they are not the stage's.
  std::size_t jobs = 1;
  std::size_t memory_bytes = Limits().memory_bytes;

  Command in(const Setting& setting, const Sandbox* sandbox) const;
};

/// A reference in any language. Its trace is what it appends to the file that ASSAY_TRACE names.
class CommandReference final : public Reference {
 public:
  CommandReference(ReferenceCommand command, const Suite& suite) : Reference(suite), command_(std::move(command)) {}

  TracedRun run(const Setting& setting, const Case& given, std::int64_t steps) const override;
  Command command(const Setting& setting, const Sandbox* sandbox) const override {
    return command_.in(setting, sandbox);
  }
  const ReferenceCommand& as_given() const { return command_; }
  std::string description() const override { return shell_command(command_.words); }

  /// A command that is not told the stage, or the dialect, has only one.
  bool covers(const Setting& setting) const override;
  /// Tries a few cases.
  bool traces(const Setting& setting) const override;
  bool is_a_process() const override { return true; }
  void confine(const Sandbox& sandbox) override {
    sandbox_ = sandbox;
    forget_preparation();
  }

 private:
  std::unique_ptr<Subject> make_subject(const Setting& setting) const override;

  ReferenceCommand command_;
  std::optional<Sandbox> sandbox_;
  mutable std::optional<Supervisors> supervisors_;  // Started when first needed.
};

}  // namespace assay
