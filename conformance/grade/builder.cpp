#include "conformance/grade/builder.hpp"

#include <algorithm>

#include "conformance/common/error.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/common/tool_messages.hpp"
#include "conformance/grade/repairs.hpp"
#include "conformance/judge/ending.hpp"
#include "conformance/process/folders.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

/// A submission can print any words, so they count only if the disk bears them out.
void check_disk(const Observation& seen, const Path& folder) {
  static const Pattern& full = tool_message("disk_full");
  const bool says_so = full.occurs_in(seen.errors) || full.occurs_in(seen.output);
  if (fs::space(folder).available < (says_so ? 256 : 1) * mebibyte && !is_larger_than(folder, max_submission_bytes)) {
    throw Breakdown(
        concat("the disk of ", temporary_area().string(), " filled up during a build; make room, or set TMPDIR"));
  }
}

/// The program that a shell or make could not find; empty if there is none.
std::string missing_tool(const Observation& seen) {
  static const Pattern& not_found = tool_message("missing_tool");
  const std::vector<std::string_view> tools = not_found.find_all(seen.errors);
  return tools.empty() || (seen.status != 127 && !has_text(seen.errors, "Error 127")) ? "" : std::string(tools.front());
}

/// GHC starts its words on the next line, rustc gives the place there, and OCaml gives it a few lines before.
std::string with_its_place(const std::vector<std::string_view>& lines, std::size_t at) {
  const std::string_view line = trim(lines[at]);
  const std::string_view next = at + 1 < lines.size() ? trim(lines[at + 1]) : "";
  if (line.ends_with(':') || next.starts_with("-->")) return concat(line, ' ', next);
  for (std::size_t back = 1; back <= std::min<std::size_t>(at, 3); ++back) {
    if (lines[at - back].starts_with("File \"")) return concat(trim(lines[at - back]), ' ', line);
  }
  return std::string(line);
}

/// The start of a log, or else the part from its first error on.
std::string evidence_in(std::string_view log, std::string_view error) {
  constexpr std::size_t most = 4000;
  const std::size_t at = reference::find_text(log, error.substr(0, 40));
  std::string text =
      at == std::string_view::npos || at < most / 2 ? excerpt(log, most) : "...\n" + excerpt(log.substr(at), most);
  return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

}  // namespace

std::string first_error_in(std::string_view output) {
  static const Pattern colour("\x1B\\[[0-9;]*[mK]");
  static const Pattern& aside = tool_message("build_aside");
  static const Pattern& error = tool_message("build_error");
  static const Pattern& of_make = tool_message("make_error");
  static const Pattern& placed = tool_message("build_place");
  std::string plain(output.substr(0, mebibyte));
  for (const std::string_view code : colour.find_all(output.substr(0, 20'000))) plain = replace_all(plain, code, "");
  const std::vector<std::string_view> lines = split_lines(plain);
  for (const Pattern* sign : {&error, &placed, &of_make}) {
    for (auto line = lines.begin(); line != lines.end(); ++line) {
      if (aside.occurs_in(*line) || !sign->occurs_in(*line)) continue;
      return with_its_place(lines, static_cast<std::size_t>(line - lines.begin()));
    }
  }
  const auto first =
      std::ranges::find_if(lines, [](std::string_view line) { return !is_blank(line) && !aside.occurs_in(line); });
  return first == lines.end() ? "" : std::string(trim(*first));
}

std::optional<BuildFailure> Builder::build(Copy& copy, const ProjectSigns& signs) const {
  const bool lacks_manifest = !signs.manifests.empty() && !has_any(copy.top, signs.manifests);
  remove_compiled_programs(copy, signs);
  outdate_products(copy, signs.run_files);
  Job job{.command = sandbox != nullptr ? sandbox->prefix_in(copy.top) : Words(),
          .folder = copy.top,
          .limits = {seconds, 8 * mebibyte, std::max(memory_bytes, least_build_memory)},
          .starts_sandbox = sandbox != nullptr};
  job.command.insert(job.command.end(), {"/bin/sh", "-c", command});
  const Observation seen = supervisors.run(job);
  const bool succeeded = seen.ending == Ending::Exited && seen.status == 0;
  if (succeeded) return std::nullopt;

  check_disk(seen, copy.top);
  const std::string tool = missing_tool(seen);
  if (contains(signs.build_files, tool) && find_on_path(tool, sandbox).empty()) {
    throw Breakdown(concat("the build needs ", tool, ", and there is no such program on PATH",
                           find_on_path(tool).empty() ? "" : " inside the sandbox; show its folder with --expose"));
  }
  if (lacks_manifest && has_any(copy.top, signs.run_files)) {
    copy.notes.push_back(
        concat("It has no ", replace_all(signs.manifests.front(), "[Mm]", "M"), ", so it was tested with no build."));
    return std::nullopt;
  }
  const std::string error = first_error_in(concat(seen.errors, '\n', seen.output));
  return BuildFailure{
      concat("It does not build (", describe_ending(seen), ')', error.empty() ? "." : ": " + excerpt(error, 200),
             "\n$ ", command, '\n', evidence_in(seen.output, error), evidence_in(seen.errors, error)),
      !tool.empty()};
}

}  // namespace assay
