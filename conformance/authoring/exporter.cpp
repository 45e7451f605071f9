#include "conformance/authoring/exporter.hpp"

#include <set>

#include "conformance/authoring/output_folder.hpp"
#include "conformance/authoring/plain_case.hpp"
#include "conformance/layout/layout_file.hpp"

namespace assay {
namespace {

/// A name that starts with a dot would be hidden, from `ls` and from an import alike.
std::string unhidden(const std::string& id) { return replace_all('/' + id, "/.", "/_.").substr(1); }

/// One that an earlier export left would silently become part of the new case.
void check_no_stray_sidecar(const Path& folder, const Files& files, const std::set<std::string>& stems) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(folder, ignored)) return;
  for (const Path& file : files_under(folder)) {
    const std::string name = file.lexically_relative(folder);
    const auto stem = sidecar::stem_of(name);
    if (stem && stems.contains(*stem) && !files.contains(name)) {
      throw Error(concat(shown_path(file), " would pass for a part of the case ", *stem,
                         ", so nothing was written; remove it, or export to another folder"));
    }
  }
}

}  // namespace

void export_cases(const Cases& cases, const Setting& setting, const ExportRequest& request) {
  const Language& language = setting.language;
  const std::string program_ending =
      request.program_ending.empty() ? language.extension : checked_ending(request.program_ending);
  const std::string output_ending = request.output_ending.empty() ? (program_ending == ".out" ? ".correct" : ".out")
                                                                  : checked_ending(request.output_ending);

  // Another dialect may expect something else, so the files speak for this one alone.
  const std::string dialect = language.dialects.size() > 1 ? setting.dialect : "";
  const std::string stage = &setting.stage == &language.stages.front() ? "" : setting.stage.name;
  Files files;
  std::set<std::string> stems;
  for (const Case& given : cases) {
    const std::string stem = unhidden(concat(given.rule, '/', given.name()));
    add_plain_case({given, stage, dialect}, {stem, stem + program_ending, stem + output_ending}, files);
    stems.insert(stem);
  }
  check_no_stray_sidecar(request.folder, files, stems);
  write_folder(request.folder, files, request.may_replace);
}

}  // namespace assay
