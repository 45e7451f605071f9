#include "conformance/process/descendants.hpp"

#include <csignal>
#include <cstdio>
#include <map>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/error.hpp"
#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"
#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

struct Process {
  pid_t id;
  std::size_t resident_pages;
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
    table.emplace(reference::parse_decimal<pid_t>(fields[parent_field]).value_or(0),
                  Process{*id, reference::parse_decimal<std::size_t>(fields[resident_field]).value_or(0)});
  }
  return table;
}

}  // namespace

void become_subreaper() {
  std::signal(SIGCHLD, SIG_DFL);  // If it came to us ignored, there would be no exit status to wait for.
  check_system_call(prctl(PR_SET_CHILD_SUBREAPER, 1) == 0, "become a subreaper");
}

std::size_t descendants_memory() {
  std::multimap<pid_t, Process> table = processes_by_parent();
  std::size_t pages = 0;
  for (std::vector<pid_t> parents{getpid()}; !parents.empty();) {
    const auto [first, last] = table.equal_range(parents.back());
    parents.pop_back();
    for (auto child = first; child != last; ++child) {
      pages += child->second.resident_pages;
      parents.push_back(child->second.id);
    }
    table.erase(first, last);
  }
  return pages * static_cast<std::size_t>(getpagesize());
}

void end_children(const std::vector<pid_t>& spared) {
  siginfo_t any{};
  while (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) == 0) {
    // Only our own children are signalled: until we reap one, no other process can have its id or lead its group.
    std::vector<pid_t> ended;
    const auto table = processes_by_parent();
    for (auto [child, last] = table.equal_range(getpid()); child != last; ++child) {
      const pid_t id = child->second.id;
      if (contains(spared, id)) continue;
      kill(-id, SIGKILL);
      if (kill(id, SIGKILL) == 0) ended.push_back(id);
    }
    if (ended.empty()) return;
    for (const pid_t id : ended) waitpid(id, nullptr, 0);
  }
}

}  // namespace assay
