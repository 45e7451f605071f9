#include "conformance/grade/conditions.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>
#include <unistd.h>

#include "conformance/judge/profile_file.hpp"
#include "conformance/suite/case_writer.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

/// A toolchain has many files, so those in a folder go by their sizes and times. Their order does not matter.
std::uint64_t fingerprint_tool(const Path& tool, const std::vector<Path>& ignored) {
  std::error_code failure;
  if (fs::is_regular_file(tool, failure))
    return access(tool.c_str(), R_OK) == 0 ? fingerprint_file(tool, 0) : size_of_file(tool);
  std::uint64_t sum = 0;
  for (fs::recursive_directory_iterator
           entry(resolved_path(tool), fs::directory_options::skip_permission_denied, failure),
       end;
       !failure && entry != end; entry.increment(failure)) {
    std::error_code unreadable;
    if (contains(ignored, entry->path())) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(unreadable)) {
      sum += fingerprint(concat(entry->path().string(), ' ', entry->file_size(unreadable), ' ',
                                entry->last_write_time(unreadable).time_since_epoch().count()));
    }
  }
  return sum;
}

/// A folder of programs changes its time when one is installed, upgraded or removed.
std::string describe_programs() {
  const char* search_path = std::getenv("PATH");
  const std::string folders = replace_all(search_path == nullptr ? "" : search_path, ":", "\n");
  std::string text;
  for (const std::string_view folder : split_lines(folders)) {
    std::error_code ignored;
    if (folder.starts_with('/'))
      text += concat(folder, ' ', fs::last_write_time(folder, ignored).time_since_epoch().count(), '\n');
  }
  return text;
}

std::string describe_stage(const Setting& setting) {
  const Stage& stage = setting.stage;
  std::string text = concat(setting.language.extension, ' ', setting.strict, ' ', stage.exact, ' ',
                            static_cast<int>(stage.matching.likeness), ' ', shell_command(stage.matching.checker));
  for (const Words& step : stage.then) text += '\n' + shell_command(step);
  return text;
}

/// The files outside a submission that its commands name.
std::vector<Path> files_named(const Setting& setting, const GradingOptions& options) {
  std::vector<Words> commands = setting.stage.then;
  commands.insert(commands.end(), {options.command, split_words(options.build).value_or(Words())});
  std::vector<Path> files;
  for (const Words& command : commands)
    std::ranges::copy_if(command, std::back_inserter(files),
                         [](const std::string& word) { return word.starts_with('/'); });
  for (const std::string& word : setting.stage.matching.checker)
    files.push_back(setting.stage.matching.checker_origin / word);
  std::erase_if(files, [](const Path& file) { return size_of_file(file) == 0; });
  return files;
}

}  // namespace

std::uint64_t fingerprint_conditions(const Plan& plan, const Probes& probes, const GradingOptions& options) {
  const CalibrationRequest& calibration = options.calibration;
  const Setting& setting = plan.setting;
  std::uint64_t sum = fingerprint(
      fmt::format("{} {} {} {} {} {} {} {} {} {} {}", shell_command(options.command), shell_command({options.build}),
                  options.build_seconds, options.budget_seconds, options.memory_bytes, calibration.timeout.value_or(0),
                  calibration.profile ? write_profile(*calibration.profile) : "",
                  options.sandbox ? shell_command(options.sandbox->exposed()) : "none", describe_stage(setting),
                  describe_programs(), probes.usual_output));
  const auto add_case = [&](const Case& given) {
    sum = fingerprint(write_case(given, setting.stage.name, setting.dialect), sum);
  };
  for (const PlannedCase& planned : plan.cases) {
    add_case(planned.given());
    sum = fingerprint(concat(planned.given().id, planned.given().required), sum);
  }
  std::ranges::for_each(probes.valid, add_case);
  std::ranges::for_each(probes.faulty, add_case);
  std::vector<Path> tools = files_named(setting, options);
  tools.insert(tools.end(), options.tools.begin(), options.tools.end());
  for (const Path& tool : tools) sum = fingerprint(concat(fingerprint_tool(tool, options.ignored)), sum);
  return sum;
}

}  // namespace assay
