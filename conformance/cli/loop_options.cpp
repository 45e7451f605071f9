#include "conformance/cli/loop_options.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/process/interrupt.hpp"

namespace assay {

Options LoopOptions::options() {
  return {
      {"--quick", "", "Run a sample of at most a third of the cases, chosen to catch nearly every bug", &is_quick},
      {"--fail-fast", "", "Stop at the first failure that counts", &fails_fast},
      {"--failed-first", "", "Start with the cases that failed last time", &failed_first},
      {"--watch", "", "Run again whenever the implementation's files change, failures first, until Ctrl-C", &watches},
      {"--build", "COMMAND", "A shell command that builds the implementation before each run", &build_}};
}

bool LoopOptions::build() const {
  if (build_.empty()) return true;
  // Standard output may be a report's.
  std::array<std::string, 3> words{"/bin/sh", "-c", "exec >&2\n" + build_};
  std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  sigset_t ignored_here;
  sigemptyset(&ignored_here);
  sigaddset(&ignored_here, SIGPIPE);
  sigaddset(&ignored_here, SIGXFSZ);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &ignored_here);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  pid_t shell = 0;
  const int failure = posix_spawn(&shell, arguments[0], nullptr, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  errno = failure;
  check_machine(failure == 0, "start the build");
  int status = 0;
  while (waitpid(shell, &status, 0) < 0 && errno == EINTR) {
  }
  if (is_interrupted()) throw Interrupted();
  return status == 0;
}

std::unique_ptr<Watcher> LoopOptions::make_watcher(const Words& command, const Words& outputs) const {
  namespace fs = std::filesystem;
  const auto whole = [](const Path& path) { return fs::absolute(path).lexically_normal(); };
  std::vector<Path> places;
  bool has_own_folder = false;
  for (const std::string& word : command) {
    std::error_code ignored;
    const Path path = whole(word.substr(word.starts_with('-') ? word.find('=') + 1 : 0));
    if (word.empty() || (!fs::exists(path, ignored) && !has_text(word, "/")) || is_within(path, "/usr") ||
        is_within(path, "/bin"))
      continue;
    places.push_back(path);
    has_own_folder = true;
    // A script imports its neighbours, and a wrapper starts one. A binary stands alone.
    if (fs::is_regular_file(path, ignored) && head_of(path, 4096).find('\0') == std::string::npos)
      places.push_back(path.parent_path());
  }
  if (!build_.empty() || !has_own_folder) places.push_back(fs::current_path());
  std::vector<Path> ignored;
  std::ranges::transform(outputs, std::back_inserter(ignored),
                         [&](const std::string& file) { return file.empty() ? Path() : whole(file); });
  return std::make_unique<Watcher>(std::move(places), std::move(ignored));
}

}  // namespace assay
