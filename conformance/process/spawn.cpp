#include "conformance/process/spawn.hpp"

#include <algorithm>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include "conformance/common/descriptor.hpp"

namespace assay {

int spawn(const Words& command, const SpawnOptions& options, pid_t& id) {
  std::vector<char*> arguments;
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);

  std::vector<char*> variables;
  for (const std::string& variable : options.environment) variables.push_back(const_cast<char*>(variable.c_str()));
  for (char** ours = environ; !variables.empty() && *ours != nullptr; ++ours) {
    const std::string_view name(*ours, std::string_view(*ours).find('=') + 1);
    if (std::ranges::none_of(options.environment, [&](const std::string& given) { return given.starts_with(name); }))
      variables.push_back(*ours);
  }
  if (!variables.empty()) variables.push_back(nullptr);

  int highest = STDERR_FILENO;
  for (const auto& [ours, theirs] : options.descriptors) highest = std::max(highest, theirs);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  std::vector<Descriptor> moved;  // Out of the way of the numbers that are handed out.
  for (const auto& [ours, theirs] : options.descriptors) {
    if (ours <= highest) moved.emplace_back(fcntl(ours, F_DUPFD_CLOEXEC, highest + 1), "copy a descriptor");
    posix_spawn_file_actions_adddup2(&actions, ours <= highest ? moved.back().number() : ours, theirs);
  }
  if (highest > STDERR_FILENO) posix_spawn_file_actions_addclosefrom_np(&actions, highest + 1);
  if (!options.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, options.folder.c_str());

  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  if (!options.has_own_session) sigdelset(&all, SIGHUP);  // It stays under nohup, if we are.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, static_cast<short>((options.has_own_session ? POSIX_SPAWN_SETSID : 0) |
                                                           POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF));
  const int failure = posix_spawn(&id, arguments[0], &actions, &attributes, arguments.data(),
                                  variables.empty() ? environ : variables.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return failure;
}

}  // namespace assay
