#include "conformance/judge/ending.hpp"

#include <array>
#include <csignal>
#include <cstring>

#include "conformance/common/text.hpp"
#include "conformance/common/tool_messages.hpp"
#include "conformance/judge/verdict.hpp"

namespace assay {
namespace {

std::string signal_name(int number) {
  const char* name = sigabbrev_np(number);
  return name == nullptr ? concat("signal ", number) : concat("SIG", name);
}

}  // namespace

bool stands_for_signal(int status) {
  constexpr std::array deadly{SIGILL,  SIGTRAP, SIGABRT, SIGBUS,  SIGFPE,  SIGKILL,
                              SIGSEGV, SIGPIPE, SIGTERM, SIGXCPU, SIGXFSZ, SIGSYS};
  return contains(deadly, status - 128);
}

std::optional<std::string> crash_in(const Observation& seen, const Profile& profile, std::string_view program_file) {
  if (seen.ending == Ending::Signalled) return "crashed with " + signal_name(seen.status);
  if (stands_for_signal(seen.status)) return "crashed with " + signal_name(seen.status - 128);
  if (seen.errors.empty() || !profile.crash.occurs_in(seen.errors)) return std::nullopt;
  static const Pattern& frame = tool_message("stack_frame");
  const auto is_in_program = [&](const std::vector<std::string_view>& match) {
    return !program_file.empty() && (match[1] == program_file || match[2] == program_file);
  };
  if (std::ranges::any_of(frame.find_each(seen.errors), is_in_program)) return std::nullopt;
  return std::string(crash_by_trace);
}

std::string file_name_of(const Input& input, const Language& language) {
  return input.path.empty() ? "program" + language.extension : Path(input.path).filename().string();
}

Observation without_crash(Observation seen, const Profile& profile) {
  seen.ending = Ending::Exited;
  seen.status = 0;
  const std::vector<std::string_view> trace = profile.crash.find(seen.errors);
  if (trace.empty()) return seen;
  // These write their notice last. Other run-time systems put lines of their own before the one that is recognised.
  static const Pattern& comes_last = tool_message("notice_that_comes_last");
  const auto start = static_cast<std::size_t>(trace[0].data() - seen.errors.data());
  seen.errors.resize(comes_last.occurs_in(trace[0]) ? seen.errors.rfind('\n', start) + 1 : 0);
  if (std::ranges::none_of(seen.errors, is_letter)) seen.errors.clear();
  return seen;
}

std::string describe_ending(const Observation& seen) {
  switch (seen.ending) {
    case Ending::Exited: return concat("exit ", seen.status);
    case Ending::HungUp: return concat("exit ", seen.status, ", with no prompt");
    case Ending::Signalled: return signal_name(seen.status);
    case Ending::TimedOut: return "stopped at the time limit";
    case Ending::OutputLimit: return "stopped at the output limit";
    case Ending::MemoryLimit: return "stopped at the memory limit";
    case Ending::NotStarted:
    case Ending::NotPassed: break;
  }
  return "not started";
}

}  // namespace assay
