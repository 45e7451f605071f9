#include "conformance/grade/class_list.hpp"

#include <set>
#include <utility>

#include "conformance/grade/archive.hpp"
#include "conformance/grade/download.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t max_download_bytes = std::uintmax_t{32} * 1024 * mebibyte;

bool is_no_entry(const std::string& name) { return name.starts_with('.') || name == "__MACOSX" || name == "Thumbs.db"; }

Words names_in(const Path& folder) {
  std::set<std::string> names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) names.insert(entry.path().filename());
  std::erase_if(names, is_no_entry);
  return {names.begin(), names.end()};
}

/// The different parts at one depth of an archive's paths.
Words names_at(const Words& paths, std::ptrdiff_t depth) {
  std::set<std::string> names;
  for (const Path path : paths) {
    if (std::distance(path.begin(), path.end()) > depth && !is_no_entry(*path.begin()))
      names.insert(*std::next(path.begin(), depth));
  }
  std::erase_if(names, [](const std::string& name) { return name.empty() || is_no_entry(name); });
  return {names.begin(), names.end()};
}

Path checked_source(const Path& argument, const Path& reports) {
  std::error_code ignored;
  if (!fs::exists(fs::symlink_status(argument, ignored)))
    throw Error(concat("there is no submission at ", argument.string()));
  Path source = fs::absolute(argument).lexically_normal();
  if (!source.has_filename()) source = source.parent_path();
  if (is_within(resolved_path(reports), resolved_path(source)))
    throw Error(
        concat("the reports would go inside the submission ", argument.string(), "; choose another place with --out"));
  return source;
}

}  // namespace

ClassList::ClassList(const std::vector<Path>& arguments, const Path& reports, const CourseSystems& systems,
                     const std::string& commands) {
  std::map<const DownloadScheme*, std::vector<DownloadEntry>> downloads;
  std::vector<DownloadEntry> loose;
  std::set<Path> seen;
  for (const Path& argument : arguments) {
    if (std::error_code ignored; fs::equivalent(argument, reports, ignored)) continue;
    const Path source = checked_source(argument, reports);
    if (!seen.insert(source).second) continue;
    places_.push_back(source);
    const std::vector<Path> entries = open_download(source, systems);
    if (entries.empty()) loose.push_back({source, source.parent_path()});
    if (entries.empty()) continue;
    std::vector<DownloadEntry>& download = downloads[scheme_of(names_in(entries.front().parent_path()), systems)];
    for (const Path& entry : entries) download.push_back({entry, source});
  }
  Words names;
  for (const DownloadEntry& entry : loose) names.push_back(entry.path.filename());
  if (const DownloadScheme* scheme = scheme_of(names, systems))
    std::ranges::move(std::exchange(loose, {}), std::back_inserter(downloads[scheme]));

  std::vector<Submission> students;
  for (const auto& [scheme, entries] : downloads) {
    SortedDownload sorted = sort_download(entries, *scheme, commands);
    notes_.push_back(concat("This is a download from ", scheme->name, ", with the work of ",
                            count_of(sorted.submissions.size(), "student"), '.'));
    std::ranges::move(sorted.submissions, std::back_inserter(students));
    if (!sorted.without_files.empty())
      notes_.push_back(concat("These handed in no file, and have no row: ", some_of(sorted.without_files), '.'));
    Words strays;
    for (const DownloadEntry& entry : sorted.others) {
      // Work that came by mail may have been put among the others.
      if (seen.contains(entry.path) || fs::is_directory(entry.path) || is_archive(entry.path)) {
        loose.push_back(entry);
      } else {
        strays.push_back(entry.path.filename());
      }
    }
    if (!strays.empty())
      notes_.push_back(concat("Passed over, since their names are no student's: ", some_of(strays), '.'));
  }

  for (const DownloadEntry& entry : loose) submissions_.push_back({entry.path});
  name_submissions(submissions_);
  for (Submission& student : students) {
    student.name = unused_name(student.name, names_of(submissions_, &Submission::name));
    submissions_.push_back(std::move(student));
  }
  if (submissions_.empty())
    throw Error(concat("there is no submission but ", reports.string(), ", where the reports go"));
}

std::vector<Path> ClassList::open_download(const Path& source, const CourseSystems& systems) {
  if (scheme_of({source.filename()}, systems) != nullptr) return {};
  Path folder = source;
  if (std::error_code ignored; !fs::is_directory(source, ignored)) {
    const Words paths = paths_in_zip(source);
    const Words top = names_at(paths, 0);
    if (scheme_of(top, systems) == nullptr && (top.size() != 1 || scheme_of(names_at(paths, 1), systems) == nullptr))
      return {};
    Copy copy{.top = folder = unpacked_.emplace_back(temporary_area()).path(), .room = Room(max_download_bytes)};
    write_whole(folder / abandonable_mark, "");
    places_.push_back(folder);
    unpack(source, folder, copy);
    notes_.insert(notes_.end(), copy.notes.begin(), copy.notes.end());
  }
  Words names = names_in(folder);
  if (names.size() == 1 && scheme_of(names, systems) == nullptr) names = names_in(folder /= names.front());
  const DownloadScheme* scheme = scheme_of(names, systems);
  // One such name may be a student's own idea, as submission_2 is.
  if (scheme == nullptr || (!scheme->metadata.empty() && !contains(names, scheme->metadata.at("file")))) return {};
  std::vector<Path> entries;
  for (const std::string& name : names) entries.push_back(folder / name);
  return entries;
}

}  // namespace assay
