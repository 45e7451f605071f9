#include "conformance/subject/control.hpp"

#include <algorithm>

#include "conformance/judge/judge.hpp"

namespace assay {
namespace {

constexpr std::string_view ruined_program = ") ] } @ ruined ` \\ ( [ { \" '\n";

/// A message without the lines that only repeat the program.
std::string without_echo(std::string text, std::string_view program) {
  for (const std::string_view line : split_lines(program)) {
    if (!is_blank(line)) text = replace_all(text, line, "");
  }
  return without_white_space(text);
}

}  // namespace

bool is_observable(const Expectation& expected) {
  const auto has_content = [](const auto& file) { return file.second.has_value(); };
  return (!expected.any_output && !is_blank(expected.output)) || !expected.output_pattern.empty() ||
         demands_wording(expected) || std::ranges::any_of(expected.files_after, has_content) ||
         (expected.fault == Fault::None && expected.status.value_or(0) > 1);
}

Cases controls_for(const Case& given) {
  Cases controls(given.kind == Kind::Behaviour && given.expected().status.value_or(0) == 0 ? 1 : 2, given);
  controls.back().input.program = "\n";
  controls.front().input.program = ruined_program;
  return controls;
}

bool shows_a_difference(const Case& given, const Observation& seen, const Observation& control, const Setting& setting,
                        const Profile& profile) {
  if (control.ending == Ending::NotPassed) return false;
  const auto verdict_on = [&](const Observation& run) { return judge(given, run, setting, profile).verdict; };
  // Output that the case does not compare is no evidence, or `cat` would pass.
  return verdict_on(seen) != verdict_on(control) || seen.status != control.status ||
         without_echo(seen.errors, given.program()).empty() != without_echo(control.errors, ruined_program).empty();
}

}  // namespace assay
