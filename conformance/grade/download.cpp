#include "conformance/grade/download.hpp"

#include <algorithm>
#include <set>

#include "conformance/common/yaml.hpp"
#include "conformance/grade/archive.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;
using NameParts = std::map<std::string, std::string>;

std::optional<NameParts> parts_of(const std::string& name, const std::vector<Pattern>& patterns) {
  for (const Pattern& pattern : patterns) {
    if (auto parts = pattern.fields_in(name)) return parts;
  }
  return std::nullopt;
}

bool is_metadata(const std::string& name, const DownloadScheme& scheme) {
  return !scheme.metadata.empty() && name == scheme.metadata.at("file");
}

/// All that one student, or one group, has in a download.
struct Owner {
  Path home;
  NameParts parts;
  std::vector<std::pair<NameParts, Path>> files;
};

/// An ending such as -1 may be the student's own, as it is if anything speaks of the file by that name.
std::string first_name_of(const Upload& upload, const std::vector<Upload>& all, const DownloadScheme& scheme,
                          const std::string& commands) {
  const std::vector<std::string_view> match = scheme.copy_suffix.find(upload.name);
  const auto names_it = [&](const Upload& other) {
    return &other != &upload && has_text(head_of(other.path, mebibyte), Path(upload.name).stem().string());
  };
  if (match.empty() || has_text(commands, upload.name) ||
      (!is_archive(upload.path) && std::ranges::any_of(all, names_it)))
    return upload.name;
  return std::string(upload.name)
      .erase(static_cast<std::size_t>(match[1].data() - upload.name.data()), match[1].size());
}

/// The uploads are in the order of their coming, and a later copy of a file takes its place.
void restore_names(Submission& submission, const DownloadScheme& scheme, const std::string& commands) {
  std::map<std::string, std::vector<Upload>> by_name;
  for (const Upload& upload : submission.uploads)
    by_name[first_name_of(upload, submission.uploads, scheme, commands)].push_back(upload);
  submission.uploads.clear();
  for (const auto& [name, copies] : by_name) {
    const bool has_original = std::ranges::count(copies, name, &Upload::name) > 0 || has_text(commands, name);
    if (copies.size() > 1 && !has_original && !is_archive(copies.back().path)) {  // As part-1.c and part-2.c are.
      submission.uploads.insert(submission.uploads.end(), copies.begin(), copies.end());
      continue;
    }
    submission.uploads.push_back({copies.back().path, name});
    if (copies.size() > 1)
      submission.notes.push_back(
          printable(concat("Of ", copies.size(), " uploads of ", name, ", the last is graded.")));
  }
}

Submission join_files(Owner& owner, const DownloadScheme& scheme, const std::string& commands) {
  Submission submission;
  std::set<std::string> attempts;
  for (auto& [parts, path] : owner.files) attempts.insert(parts["attempt"]);
  std::erase_if(owner.files, [&](auto& file) { return file.first["attempt"] != *attempts.rbegin(); });
  if (attempts.size() > 1) submission.notes.push_back(concat("The last of ", attempts.size(), " attempts is graded."));
  if (owner.files.front().first.contains("late")) submission.notes.emplace_back("It was handed in late.");

  std::ranges::stable_sort(owner.files, {}, [](const auto& file) {
    const auto order = file.first.find("order");
    return order == file.first.end() ? 0 : std::strtoull(order->second.c_str(), nullptr, 10);
  });
  for (auto& [parts, path] : owner.files) {
    std::error_code ignored;
    const bool is_plain = !parts["file"].empty() && parts["file"] != "." && parts["file"] != "..";
    if (is_plain || !fs::is_directory(path, ignored)) {
      submission.uploads.push_back({path, is_plain ? parts["file"] : path.filename().string()});
      continue;
    }
    const std::set<Path> inner(fs::directory_iterator(path), {});
    for (const Path& entry : inner) submission.uploads.push_back({entry, entry.filename()});
    if (inner.empty()) submission.uploads.push_back({path, path.filename()});
  }
  submission.student.upload = printable(owner.files.front().second.filename().string());
  restore_names(submission, scheme, commands);
  return submission;
}

/// A group's submission has several.
std::vector<NameParts> students_of(const Owner& owner, const DownloadScheme& scheme, std::map<Path, Yaml>& metadata) {
  if (scheme.metadata.empty()) return {owner.parts};
  const Path file = owner.files.front().second.parent_path() / scheme.metadata.at("file");
  const auto [known, is_new] = metadata.try_emplace(file);
  if (is_new && size_of_file(file) > 0)
    known->second = Yaml::parse(read_bytes(file, 1024 * mebibyte), {scheme.metadata.at("file"), 1});
  const Yaml* entry = known->second.find(owner.parts.at("owner"));
  const Yaml* listed = entry == nullptr ? nullptr : entry->find(scheme.metadata.at("students"));
  std::vector<NameParts> students;
  for (const Yaml& item : listed == nullptr ? std::vector<Yaml>() : listed->items) {
    NameParts& parts = students.emplace_back(owner.parts);
    for (const char* key : {"student", "id", "email"}) {
      if (const Yaml* value = item.find(scheme.metadata.at(key))) parts[key] = value->text;
    }
    if (parts["id"].empty()) parts["id"] = parts["email"];
  }
  return students.empty() ? std::vector{owner.parts} : students;
}

std::string row_name(NameParts parts, const DownloadScheme& scheme) {
  if (parts["id"].empty()) return parts["student"].empty() ? parts["owner"] : parts["student"];
  return replace_all(replace_all(scheme.row, "{id}", parts["id"]), "{student}", parts["student"]);
}

}  // namespace

const DownloadScheme* scheme_of(const Words& names, const CourseSystems& systems) {
  for (const DownloadScheme& scheme : systems.downloads) {
    std::size_t uploads = 0;
    std::size_t others = 0;
    for (const std::string& name : names) {
      const bool is_upload = parts_of(name, scheme.entries).has_value();
      uploads += is_upload ? 1 : 0;
      others += is_upload || parts_of(name, scheme.receipts) || is_metadata(name, scheme) ? 0 : 1;
    }
    if (uploads > 0 && uploads >= others) return &scheme;
  }
  return nullptr;
}

SortedDownload sort_download(const std::vector<DownloadEntry>& entries, const DownloadScheme& scheme,
                             const std::string& commands) {
  SortedDownload sorted;
  std::map<std::string, Owner> owners;
  for (const DownloadEntry& entry : entries) {
    const std::string name = entry.path.filename();
    std::optional<NameParts> parts = parts_of(name, scheme.entries);
    const bool is_upload = parts.has_value();
    if (!parts) parts = parts_of(name, scheme.receipts);
    if (!parts && !is_metadata(name, scheme)) sorted.others.push_back(entry);
    if (!parts) continue;
    Owner& owner = owners[parts->contains("owner") ? (*parts)["owner"] : (*parts)["id"]];
    if (owner.parts.empty()) owner = {entry.home, *parts};
    if (is_upload) owner.files.emplace_back(*parts, entry.path);
    const auto told = is_upload ? std::nullopt : scheme.receipt_text.fields_in(head_of(entry.path, 2000));
    for (const auto& [key, value] : told.value_or(NameParts())) owner.parts[key] = value;
  }

  std::map<Path, Yaml> metadata;
  std::map<std::string, std::size_t> uses;
  for (const auto& [key, owner] : owners) ++uses[row_name(owner.parts, scheme)];
  for (auto& [key, owner] : owners) {
    // A user's name may have the very sign that parts it from the assignment's.
    if (uses[row_name(owner.parts, scheme)] > 1) owner.parts["id"] = key;
    if (owner.files.empty()) sorted.without_files.push_back(row_name(owner.parts, scheme));
    if (owner.files.empty()) continue;
    const Submission joined = join_files(owner, scheme, commands);
    const std::vector<NameParts> students = students_of(owner, scheme, metadata);
    for (NameParts parts : students) {
      Submission& submission = sorted.submissions.emplace_back(joined);
      submission.name = row_name(parts, scheme);
      submission.source = owner.home / safe_stem(submission.name);
      submission.student = {scheme.name,     printable(parts["student"]), printable(parts["id"]),
                            scheme.id_lasts, printable(parts["email"]),   joined.student.upload};
      if (students.size() > 1)
        submission.notes.push_back(concat("It was handed in by a group of ", students.size(), '.'));
    }
  }
  std::ranges::stable_sort(sorted.submissions, {}, &Submission::name);
  return sorted;
}

}  // namespace assay
