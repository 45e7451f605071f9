#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "reference/core/interpreter.hpp"
#include "reference/core/token.hpp"

namespace assay::reference::textjedi {

/// Rule D5.
constexpr std::size_t max_text_bytes = 64 * mebibyte;

/// Rules C1 to C4: all that a program does to the world. Each throws a Rejection for a dynamic error.
class Commands {
 public:
  explicit Commands(Session& session) : session_(session), trace_(session.trace) {}

  std::string read(const Lexeme& file);
  void write(std::string_view text, const Lexeme& file);
  std::string input(std::string_view prompt, std::size_t offset);
  void output(std::string_view text);

  bool has_printed() const { return has_printed_; }
  bool has_written() const { return has_written_; }

 private:
  std::string path_of(const Lexeme& file) const;
  std::string take_line(std::size_t offset);
  void print(std::string_view text);

  Session& session_;
  Trace trace_;
  bool has_printed_ = false;
  bool has_written_ = false;
  bool has_taken_input_ = false;
};

}  // namespace assay::reference::textjedi
