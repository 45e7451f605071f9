#pragma once

#include <cstdint>
#include <string>

#include "reference/quby/files.hpp"

namespace assay::reference::quby {

constexpr std::int32_t default_integer_width = 10;

/// Rules S1 and S2: one use of a text file.
class TextFile {
 public:
  TextFile(Files& files, FileUse use, Trace trace = {}) : files_(files), use_(use), trace_(trace) {}

  void write(std::string_view text, std::int32_t width = 0);

  std::int32_t read_integer();
  std::string read_string();
  void skip_line();
  bool at_line_end();
  bool at_end();

 private:
  void trace_unread_newline();

  Files& files_;
  FileUse use_;
  Trace trace_;
};

}  // namespace assay::reference::quby
