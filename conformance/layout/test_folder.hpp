#pragma once

#include "conformance/layout/layout.hpp"

namespace assay {

constexpr std::size_t max_suite_files = 200'000;

/// The files of a suite in place. Each goes by its path from the suite's top, which a layout's patterns are about.
class TestFolder {
 public:
  /// `given` may be the top, a folder or a file within it, or the folder that holds it. Hidden files are left out.
  TestFolder(const Path& given, const Layout& layout);

  /// Whether the layout's landmarks are there. It lists no files.
  static bool finds_landmarks(const Path& given, const Layout& layout);

  const Path& top() const { return top_; }
  /// Sorted.
  const Words& files() const { return files_; }
  bool has(const std::string& file) const;
  /// Links that lead nowhere.
  const Words& broken_links() const { return broken_links_; }

  /// Hidden files and folders, and editors' backups.
  const Words& passed_over() const { return passed_over_; }

  bool has_landmark() const { return has_landmark_; }

  Path path_of(const std::string& file) const;

  /// From now on a file is read from another place, or with an empty one is taken to be gone.
  void substitute(const std::string& file, const Path& source);
  /// Whether it lies in the folder that was given.
  bool is_wanted(const std::string& file) const { return file.starts_with(cut_); }

  /// The one file that was given; empty for a folder.
  const std::string& only_file() const { return only_file_; }
  /// Its path from that folder.
  std::string id_of(const std::string& file) const;
  /// The first folder of that path, but for the top's own name. A folder of hidden tests counts only if there is no
  /// other. Empty if there is none.
  std::string first_folder_of(const std::string& file) const;

  /// Whether a folder on the way to it says that it is hidden from students.
  bool is_hidden(const std::string& file) const;

 private:
  TestFolder() = default;
  void locate(const Path& given, const Layout& layout);
  void list(const Path& folder, const std::string& prefix, std::vector<Path>& above);

  Path top_;
  std::string cut_;    // From a file's path, to give its id...
  std::string added_;  // ...and before it.
  Words files_;
  std::string only_file_;
  Words broken_links_;
  Words passed_over_;
  Words partner_folders_;  // Their endings.
  std::map<std::string, Path> substitutes_;
  bool has_landmark_ = false;
  bool is_all_hidden_ = false;
  bool is_shallow_ = false;
};

}  // namespace assay
