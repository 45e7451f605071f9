#include "conformance/cli/console.hpp"

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include <sys/ioctl.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/report/common/layout.hpp"

namespace assay {
namespace {

constexpr double seconds_between_log_lines = 30;

bool is_terminal(Outlet outlet) {
  const char* kind = std::getenv("TERM");
  return isatty(static_cast<int>(outlet)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

/// Spaces rub the line out, so that no escape sequence is needed under NO_COLOR.
std::string blank_line_with(std::string_view text) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return concat('\r', fit(text, known ? size.ws_col - 1U : 79U), '\r');
}

}  // namespace

void print(std::string_view text, Outlet outlet) { print_exactly(defuse_log_commands(std::string(text)), outlet); }

void print_exactly(std::string_view bytes, Outlet outlet) {
  std::FILE* stream = outlet == Outlet::Output ? stdout : stderr;
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size() && std::fflush(stream) == 0;
  check_system_call(written || errno == EPIPE || errno == EIO || outlet == Outlet::Errors, "write to standard output");
}

Palette palette_for(Outlet outlet) {
  const char* no_colour = std::getenv("NO_COLOR");
  return Palette(is_terminal(outlet) && (no_colour == nullptr || *no_colour == '\0'));
}

ProgressLine::ProgressLine() : live_(is_terminal(Outlet::Errors)) {}

void ProgressLine::show(std::string_view text) {
  if (!live_) return;
  const std::lock_guard lock(mutex_);
  if (showing_ && since_shown_.seconds() < 0.1) return;
  print(blank_line_with(text), Outlet::Errors);
  showing_ = true;
  since_shown_ = {};
}

void ProgressLine::show_or_log(std::string_view text) {
  if (live_) return show(text);
  const std::lock_guard lock(mutex_);
  if (since_shown_.seconds() < seconds_between_log_lines) return;
  since_shown_ = {};
  print(concat(text, '\n'), Outlet::Errors);
}

void ProgressLine::show_count(std::size_t done, std::size_t total, const std::function<std::string()>& rest) {
  constexpr double seconds_to_judge_the_pace = 2;
  std::unique_lock lock(mutex_);
  if (since_shown_.seconds() < (live_ ? 0.1 : seconds_between_log_lines) || done == 0) return;
  const double spent = since_start_.seconds();
  const auto left = static_cast<std::size_t>(spent * static_cast<double>(total - done) / static_cast<double>(done)) + 1;
  const std::string text =
      concat(done, " of ", total, rest(),
             spent < seconds_to_judge_the_pace
                 ? ""
                 : (left < 100 ? concat("; ", left, " s left") : concat("; ", (left + 30) / 60, " min left")));
  lock.unlock();
  show_or_log(text);
}

void ProgressLine::clear() {
  const std::lock_guard lock(mutex_);
  if (showing_) print(blank_line_with(""), Outlet::Errors);
  showing_ = false;
}

}  // namespace assay
