#include "conformance/process/descendants.hpp"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <optional>
#include <span>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/error.hpp"
#include "conformance/common/files.hpp"
#include "conformance/common/stopwatch.hpp"
#include "conformance/common/text.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

struct Process {
  pid_t id;
  std::size_t resident_pages;
  std::size_t ticks;  ///< With those of the children that it has waited for.
};

/// Every process, by its parent. Not every kernel lists a process's children.
std::multimap<pid_t, Process> processes_by_parent() {
  std::multimap<pid_t, Process> table;
  std::error_code failure;
  for (std::filesystem::directory_iterator entry("/proc", failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const auto id = reference::parse_decimal<pid_t>(entry->path().filename().string());
    std::string status;
    if (!id || Descriptor(open((entry->path() / "stat").c_str(), O_RDONLY | O_CLOEXEC)).read_some(status) <= 0)
      continue;

    // The fields follow the name, which may hold anything: see proc(5).
    constexpr std::size_t parent_field = 1;
    constexpr std::size_t resident_field = 21;
    const std::string after_name = replace_all(status.substr(status.rfind(')') + 2), " ", "\n");
    const std::vector<std::string_view> fields = split_lines(after_name);
    if (fields.size() <= resident_field) continue;
    constexpr std::size_t first_time_field = 11;
    std::size_t ticks = 0;
    for (const std::string_view time : std::span(fields).subspan(first_time_field, 4))
      ticks += reference::parse_decimal<std::size_t>(time).value_or(0);
    table.emplace(reference::parse_decimal<pid_t>(fields[parent_field]).value_or(0),
                  Process{*id, reference::parse_decimal<std::size_t>(fields[resident_field]).value_or(0), ticks});
  }
  return table;
}

/// The number after `label` in a file of /proc that counts in kibibytes.
std::optional<std::size_t> bytes_listed(pid_t id, std::string_view file, std::string_view label) {
  std::string text;
  Descriptor(open(concat("/proc/", id, '/', file).c_str(), O_RDONLY | O_CLOEXEC)).read_some(text);
  const std::size_t at = text.find(label);
  if (at == std::string::npos) return std::nullopt;
  return 1024 * std::strtoull(text.c_str() + at + label.size(), nullptr, 10);
}

/// A process's memory with each shared page divided among its users; all of it if the system will not say.
std::size_t own_share_of(const Process& process) {
  if (const auto share = bytes_listed(process.id, "smaps_rollup", "\nPss:")) return *share;
  // It is read afresh, since one that has just ended has no share either, and holds nothing.
  return bytes_listed(process.id, "status", "\nVmRSS:").value_or(0);
}

}  // namespace

void become_subreaper() {
  std::signal(SIGCHLD, SIG_DFL);  // If it came to us ignored, there would be no exit status to wait for.
  check_system_call(prctl(PR_SET_CHILD_SUBREAPER, 1) == 0, "become a subreaper");
}

Usage descendants_usage(std::size_t memory_limit) {
  std::multimap<pid_t, Process> table = processes_by_parent();
  std::vector<Process> all;
  for (std::vector<pid_t> parents{getpid()}; !parents.empty();) {
    const auto [first, last] = table.equal_range(parents.back());
    parents.pop_back();
    for (auto child = first; child != last; ++child) {
      all.push_back(child->second);
      parents.push_back(child->second.id);
    }
    table.erase(first, last);
  }
  Usage usage;
  for (const Process& process : all) {
    usage.memory_bytes += process.resident_pages * static_cast<std::size_t>(getpagesize());
    usage.processor_seconds += static_cast<double>(process.ticks) / static_cast<double>(sysconf(_SC_CLK_TCK));
  }
  if (usage.memory_bytes <= memory_limit) return usage;
  usage.memory_bytes = 0;
  for (const Process& process : all) usage.memory_bytes += own_share_of(process);
  return usage;
}

std::vector<pid_t> children() {
  std::vector<pid_t> ids;
  const auto table = processes_by_parent();
  for (auto [child, last] = table.equal_range(getpid()); child != last; ++child) ids.push_back(child->second.id);
  return ids;
}

void stop_children(const std::vector<pid_t>& spared, double seconds) {
  constexpr int milliseconds_between_looks = 10;
  std::vector<pid_t> told;
  bool is_any_left = true;
  for (const Stopwatch clock; is_any_left && clock.seconds() < seconds; poll(nullptr, 0, milliseconds_between_looks)) {
    is_any_left = false;
    for (const pid_t id : children()) {
      if (contains(spared, id)) continue;
      is_any_left = true;
      if (waitpid(id, nullptr, WNOHANG) == 0 && !contains(told, id)) kill(told.emplace_back(id), SIGTERM);
    }
  }
  end_children(spared);
}

void end_children(const std::vector<pid_t>& spared) {
  siginfo_t any{};
  while (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) == 0) {
    // Only our own children are signalled: until we reap one, no other process can have its id or lead its group.
    std::vector<pid_t> ended;
    for (const pid_t id : children()) {
      if (contains(spared, id)) continue;
      kill(-id, SIGKILL);
      if (kill(id, SIGKILL) == 0) ended.push_back(id);
    }
    if (ended.empty()) return;
    for (const pid_t id : ended) waitpid(id, nullptr, 0);
  }
}

}  // namespace assay
