#pragma once

#include "conformance/layout/draft.hpp"

namespace assay {

/// Reads what follows from a program's path, and from the tables that list it.
class PathReader {
 public:
  /// Loads the tables. One that is not there lists nothing.
  PathReader(const Layout& layout, const Path& top);

  /// `draft.input.path` is set already.
  void read(const std::string& file, std::string_view program, const std::string& stage, Draft& draft) const;

  const std::vector<Path>& table_files() const { return files_; }

 private:
  using Entry = std::map<std::string, Words, std::less<>>;  ///< By key; under "" the entry itself, if it has no keys.
  using Table = std::map<std::string, Entry, std::less<>>;
  class Expander;

  const Layout& layout_;
  std::map<std::string, Table, std::less<>> tables_;
  std::vector<Path> files_;
};

}  // namespace assay
