#pragma once

#include <optional>
#include <string>

#include "conformance/process/sandbox.hpp"
#include "conformance/process/supervisors.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/subject/checker.hpp"
#include "conformance/subject/command.hpp"
#include "conformance/subject/dialogues.hpp"
#include "conformance/subject/origin_copy.hpp"
#include "conformance/subject/subject.hpp"

namespace assay {

/// An implementation that is a command.
class ProcessSubject final : public Subject {
 public:
  /// With a sandbox, the files that the command names are exposed in it.
  ProcessSubject(Command command, const Setting& setting, Supervisors& supervisors, std::size_t memory_bytes,
                 std::optional<Sandbox> sandbox);

  const Command& command() const { return command_; }

  Observation observe(const Case& given, const Profile& profile, double seconds) const override {
    return observe_within(given, profile, {.seconds = seconds}, false);
  }
  /// The memory is the subject's own limit, whatever `limits` says.
  Observation observe_within(const Case& given, const Profile& profile, Limits limits, bool traced) const;
  std::string command_line(const Case& given, const Profile& profile) const override;
  bool may_take_text() const override { return !command_.embeds_placeholder(); }
  bool is_confined() const override { return sandbox_.has_value(); }
  Words guess_file_names() const override;
  bool show_origin(bool shown) override;
  Words unshown() const override { return origin_ ? origin_->too_large() : Words(); }

 private:
  std::string file_name(const Input& input, const Profile& profile) const;
  std::vector<Step> steps_for(const Input& input, const Profile& profile) const;
  std::optional<std::string> program_word(const Input& input, const Profile& profile) const;
  OriginFiles origin_for(const Job& job) const;
  bool would_stand_in(const std::string& file) const;

  Command command_;
  std::string extension_;
  Supervisors& supervisors_;
  std::size_t memory_bytes_;
  std::optional<Sandbox> sandbox_;
  std::vector<Command> then_;
  std::optional<Checker> checker_;
  Words prefix_;
  std::shared_ptr<const std::unordered_set<std::string>> test_files_;
  std::optional<OriginCopy> origin_;  // Made when it is first shown.
  bool shows_origin_ = false;
  mutable Dialogues dialogues_;
  Words wrapped_scripts_;  // What the command's wrappers hand to an interpreter.
};

}  // namespace assay
