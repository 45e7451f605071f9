#include "conformance/cli/subject_options.hpp"

#include <fmt/format.h>

#include "conformance/cli/installation.hpp"
#include "conformance/common/parallel.hpp"
#include "conformance/judge/profile_file.hpp"

namespace assay {
namespace {

/// A file, or one that comes with the language.
Profile find_profile(const std::string& name, const Language& language) {
  std::error_code ignored;
  Path file = name;
  if (!has_text(name, "/") && !std::filesystem::is_regular_file(file, ignored)) {
    const Path folder = language.folder / "profiles";
    file = folder / (name + ".toml");
    if (!std::filesystem::exists(file, ignored)) {
      Words choices;
      for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
        choices.push_back(entry.path().stem());
      choices.emplace_back("the path of a profile's file");
      throw Error(unknown("profile", name, choices));
    }
  }
  return parse_profile(read_text(file, mebibyte), shown_path(file));
}

}  // namespace

Options SubjectOptions::options() {
  return {
      {"--profile", "PROFILE",
       "How the command takes a program and signals errors: a file, or the name of one that comes with the language. "
       "Default: inferred",
       &profile_},
      jobs_option(jobs_),
      {"--timeout", "SECONDS", "The time for one program. Default: 3, and more for a slow start or a long program",
       RealNumber{&timeout_, 0.001, 86400}},
      {"--memory", "MIB", "The resident memory for one program. Default: 1024", WholeNumber{&memory_, 1, 1U << 20U}},
      {"--expose", "PATH", "Show this file or folder in the sandbox, read-only; may be repeated", &exposed_}};
}

Option SubjectOptions::sandbox_option() {
  return {"--sandbox", "",
          "Run the command under bubblewrap: no network, no home folder, and no writes outside its scratch folder",
          &sandboxed};
}

std::size_t SubjectOptions::jobs() const { return jobs_.value_or(available_cores()); }

std::size_t SubjectOptions::memory_bytes() const { return memory_ ? *memory_ * mebibyte : Limits().memory_bytes; }

CalibrationRequest SubjectOptions::calibration_request(const Language& language) const {
  return {profile_.empty() ? std::nullopt : std::optional(find_profile(profile_, language)), timeout_, jobs()};
}

std::string SubjectOptions::profile_source(const Setting& setting) const {
  return profile_.empty() ? (setting.stage.exact ? "(from the layout)" : "(inferred)")
                          : concat("(from ", printable(profile_), ')');
}

std::optional<Sandbox> SubjectOptions::make_sandbox(const SuiteOptions& suite, Supervisors& supervisors,
                                                    std::string_view advice, const std::vector<Path>& withheld) const {
  if (!sandboxed) return std::nullopt;
  Sandbox sandbox;
  for (const Path& file : withheld) sandbox.hide(file);
  for (const std::string& path : exposed_) {
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) throw Error(concat("cannot expose ", path, ": it does not exist"));
    sandbox.expose(path);
  }
  for (const Path& secret : suite.secrets()) sandbox.hide(secret);
  sandbox.check(supervisors, advice);
  return sandbox;
}

std::unique_ptr<ProcessSubject> SubjectOptions::make_subject(const SuiteOptions& suite,
                                                             Supervisors& supervisors) const {
  std::optional<Sandbox> sandbox = make_sandbox(suite, supervisors, way_out);
  const Sandbox* view = sandbox ? &*sandbox : nullptr;
  if (command.empty() && suite.reference() == nullptr) {
    throw Error(concat(suite.language().name,
                       " has no reference implementation: name one in its language.toml or with --reference, or give a "
                       "command after --"));
  }
  Command resolved = command.empty() ? suite.reference()->command(suite.setting(), view)
                                     : Command(command, std::filesystem::current_path(), view);
  return std::make_unique<ProcessSubject>(std::move(resolved), suite.setting(), supervisors, memory_bytes(),
                                          std::move(sandbox));
}

std::string SubjectOptions::rerun_start(const SuiteOptions& suite) const {
  Words flags = suite.rerun_words();
  if (!profile_.empty()) flags.insert(flags.end(), {"--profile", profile_});
  if (timeout_) flags.insert(flags.end(), {"--timeout", fmt::format("{}", *timeout_)});
  if (memory_) flags.insert(flags.end(), {"--memory", concat(*memory_)});
  if (sandboxed) flags.emplace_back("--sandbox");
  for (const std::string& path : exposed_) flags.insert(flags.end(), {"--expose", path});
  return shell_command(flags);
}

std::string SubjectOptions::rerun_tail() const { return command.empty() ? "" : "-- " + shell_command(command); }

}  // namespace assay
