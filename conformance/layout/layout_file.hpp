#pragma once

#include "conformance/layout/layout.hpp"

namespace assay {

/// The layouts that come with Assay: the files in a folder.
class LayoutFolder {
 public:
  explicit LayoutFolder(Path folder) : folder_(std::move(folder)) {}

  Words names() const;

  /// One of these by its name, or else a file by its path from `origin`.
  /// It extends `base`, unless it names another.
  Layout find(const std::string& name_or_file, const Path& origin = {}, const std::string& base = "") const;

 private:
  Path folder_;
};

/// Reads the decoded text of a layout. A fault is an Error with its file and line.
Layout parse_layout(std::string_view text, const Path& file, const LayoutFolder& shipped,
                    const std::string& base_name = "");

/// "in" and ".in" both give ".in". One that a file's name cannot end in is an Error.
std::string checked_ending(const std::string& ending);

}  // namespace assay
