#pragma once

#include <string>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// An implementation under test.
class Subject {
 public:
  virtual ~Subject() = default;

  /// Runs one case. Threads may call this at once. A command that cannot start is an Error.
  virtual Observation observe(const Case& given, const Profile& profile, double seconds) const = 0;

  /// Exactly how `observe` runs a case, as a shell would take it.
  virtual std::string command_line(const Case& given, const Profile& profile) const = 0;

  /// Whether it is safe to try a program's text as an argument. It is not where a shell would read that text.
  virtual bool may_take_text() const { return false; }

  virtual bool is_confined() const { return false; }

  /// Names of files that it may read its program from.
  virtual Words guess_file_names() const { return {}; }

  /// Shows it, or stops showing it, the folder where the user typed the command. False if that cannot be done.
  virtual bool show_origin(bool /*shown*/) { return false; }

  /// What it could not be shown of that folder, for its size.
  virtual Words unshown() const { return {}; }
};

/// The name of a program's file, unless the profile gives one.
inline std::string program_file_name(const std::string& extension) { return "program" + extension; }

/// A case's arguments with `program_words` in place of its "{}", or after them.
Words place_program(const Words& args, const Words& program_words);

}  // namespace assay
