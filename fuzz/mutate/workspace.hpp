#pragma once

#include "conformance/oracle/command_reference.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/subject/process_subject.hpp"
#include "fuzz/mutate/mutations.hpp"

namespace assay::fuzz {

/// A changed copy of the reference. Its time limits count processor time, so that a busy machine kills no mutant.
class Mutant final : public Subject {
 public:
  Mutant(std::unique_ptr<TemporaryFolder> folder, std::unique_ptr<ProcessSubject> process)
      : folder_(std::move(folder)), process_(std::move(process)) {}

  Observation observe(const Case& given, const Profile& profile, double seconds) const override;
  std::string command_line(const Case& given, const Profile& profile) const override {
    return process_->command_line(given, profile);
  }

 private:
  std::unique_ptr<TemporaryFolder> folder_;
  std::unique_ptr<ProcessSubject> process_;
};

struct WorkspaceRequest {
  ReferenceCommand command;
  std::vector<SourceFile> sources;
  std::string build;           ///< For the shell; empty if the sources are run as they are.
  std::vector<Path> left_out;  ///< Files and folders that the reference does not need.
  Probes probes;
  CalibrationRequest calibration;
};

/// A private copy of the reference's files, from which mutants are made and built in the sandbox. Threads may share it.
class Workspace {
 public:
  /// A reference that does not build, or runs no program, is an Error.
  Workspace(WorkspaceRequest request, const Setting& setting, Supervisors& supervisors, Sandbox sandbox);

  /// Null if it does not build. The mutations must not overlap.
  std::unique_ptr<Mutant> make(const Mutations& mutations) const;

  /// The command of the copy that is not changed.
  ReferenceCommand reference() const { return command_in(original_); }
  const Sandbox& sandbox() const { return sandbox_; }
  const Calibration& calibration() const { return calibration_; }
  const std::vector<SourceFile>& sources() const { return request_.sources; }
  bool has_build() const { return !request_.build.empty(); }

 private:
  void copy_original();
  Observation build(const Path& copy, double seconds) const;
  std::string redirected(const std::string& word, const Path& copy) const;
  ReferenceCommand command_in(const Path& copy) const;
  std::unique_ptr<ProcessSubject> process_in(const Path& copy) const;

  WorkspaceRequest request_;
  const Setting& setting_;
  Supervisors& supervisors_;
  Sandbox sandbox_;
  TemporaryFolder folder_;
  Path root_;      // The user's folder that is copied.
  Path original_;  // A copy stands for the whole file system, so that relative paths keep their meaning.
  double build_seconds_ = 0;
  Calibration calibration_;
};

}  // namespace assay::fuzz
