#pragma once

#include <functional>
#include <mutex>
#include <string_view>

#include "conformance/common/stopwatch.hpp"
#include "conformance/report/common/palette.hpp"

namespace assay {

enum class Outlet { Output = 1, Errors = 2 };

/// A failed write is an Error, unless the reader has gone, as `head` does.
void print_exactly(std::string_view bytes, Outlet outlet = Outlet::Output);

/// The same for text meant for a person, in which nothing may act as a command to a CI log.
void print(std::string_view text, Outlet outlet = Outlet::Output);

/// Colours on a terminal only, and not if NO_COLOR is set.
Palette palette_for(Outlet outlet);

/// A line on standard error that is rewritten in place, on a terminal only. Threads may share it.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  bool is_live() const { return live_; }

  /// Does nothing if the last one was shown a moment ago.
  void show(std::string_view text);
  /// The same, but off a terminal it prints a line now and then.
  void show_or_log(std::string_view text);
  /// "120 of 900", then `rest`, then the time left. Off a terminal, a long run gets a line now and then.
  void show_count(std::size_t done, std::size_t total, const std::function<std::string()>& rest);

  void clear();

 private:
  bool live_;
  bool showing_ = false;
  Stopwatch since_shown_;
  Stopwatch since_start_;
  std::mutex mutex_;
};

}  // namespace assay
