#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace assay::reference {

/// Both count from 1; the column counts bytes.
struct Place {
  std::size_t line;
  std::size_t column;
};

/// A program's text, and the name that diagnostics give it.
class Source {
 public:
  Source() = default;
  Source(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {}

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  Place place_of(std::size_t offset) const;

  /// A line without its line end.
  std::string_view line(std::size_t number) const;

 private:
  const std::vector<std::size_t>& line_starts() const;

  std::string name_;
  std::string text_;
  mutable std::vector<std::size_t> line_starts_;  // Built at the first diagnostic; most runs have none.
};

}  // namespace assay::reference
