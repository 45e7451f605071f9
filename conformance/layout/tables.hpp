#pragma once

#include "conformance/layout/layout.hpp"
#include "conformance/layout/record.hpp"

namespace assay {

/// The side files that say something of each program.
class Tables {
 public:
  /// One that is not there lists nothing.
  Tables(const Layout& layout, const Path& top);

  /// Adds the fields TABLE and TABLE.KEY for each table that lists the file.
  void add_fields(const std::string& file, Fields& fields) const;

  const std::vector<Path>& files() const { return files_; }

 private:
  const Layout& layout_;
  std::map<std::string, Fields> by_program_;
  std::vector<Path> files_;
};

}  // namespace assay
