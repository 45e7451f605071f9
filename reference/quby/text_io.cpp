#include "reference/quby/text_io.hpp"

#include <algorithm>
#include <cstdlib>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"

namespace assay::reference::quby {
namespace {

bool is_digit(std::optional<char> next) { return next && *next >= '0' && *next <= '9'; }

}  // namespace

void TextFile::write(std::string_view text, std::int32_t width) {
  // A width may ask for two gibibytes of spaces, so they go out in pieces.
  constexpr std::int64_t piece = 65536;
  for (std::int64_t left = std::abs(std::int64_t{width}) - std::ssize(text); left > 0; left -= piece) {
    files_.write(use_, std::string(static_cast<std::size_t>(std::min(left, piece)), ' '));
  }
  files_.write(use_, text);
}

std::int32_t TextFile::read_integer() {
  files_.exchange_string_mark(use_, false);
  while (files_.peek(use_) == ' ' || files_.peek(use_) == '\n') files_.take(use_);
  const std::optional<char> first = files_.peek(use_);
  if (!first) files_.fail(use_, "S2.past-end", "ends where an integer is to be read");
  if (first == '+' || first == '-') files_.take(use_);
  if (const std::optional<char> next = files_.peek(use_); !is_digit(next)) {
    files_.fail(use_, "S2.bad-integer",
                concat("has ", next ? quote(std::string(1, *next)) : "nothing", " where ",
                       next == first ? "an integer should start" : "a digit should follow the sign"));
  }

  std::int32_t value = 0;
  while (is_digit(files_.peek(use_))) {
    const std::int64_t digit = *files_.take(use_) - '0';
    const std::int64_t exact = std::int64_t{value} * 10 + (first == '-' ? -digit : digit);
    value = wrap(exact);
    trace_.note_if(value != exact, "X1.wraps");
  }
  trace_.note("S2.integer");
  return value;
}

std::string TextFile::read_string() {
  trace_unread_newline();
  if (!files_.peek(use_)) files_.fail(use_, "S2.no-string", "ends where a string is to be read");
  std::string text;
  while (files_.peek(use_).value_or('\n') != '\n') {
    const char next = *files_.take(use_);
    trace_.note_if(next == '\0', "S2.zero-byte");
    if (next == '\0') continue;
    if (text.size() == max_string_length) {
      files_.fail(use_, "X4.too-long",
                  concat("has a line that is longer than a string's ", max_string_length, " characters"));
    }
    text += next;
  }
  files_.exchange_string_mark(use_, true);
  trace_.note("S2.string");
  return text;
}

void TextFile::skip_line() {
  trace_unread_newline();
  while (const std::optional<char> next = files_.take(use_)) {
    if (next == '\n') return trace_.note("S2.readln");
  }
  files_.fail(use_, "S2.past-end", "ends before 'readln' finds a newline");
}

bool TextFile::at_line_end() {
  trace_unread_newline();
  const std::optional<char> next = files_.peek(use_);
  if (!next) files_.fail(use_, "S2.past-end", "has nothing left for 'eoln' to look at");
  trace_.note("S2.ends");
  return next == '\n';
}

bool TextFile::at_end() {
  trace_unread_newline();
  const bool ended = files_.at_end(use_);
  trace_.note("S2.ends");
  return ended;
}

void TextFile::trace_unread_newline() {
  if (!trace_.enabled()) return;
  trace_.note_if(files_.exchange_string_mark(use_, false) && files_.peek(use_) == '\n', "S2.newline-stays");
}

}  // namespace assay::reference::quby
