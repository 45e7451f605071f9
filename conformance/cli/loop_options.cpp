#include "conformance/cli/loop_options.hpp"

#include <algorithm>
#include <cerrno>

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/process/descendants.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/process/spawn.hpp"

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
  constexpr int milliseconds_between_looks = 5;
  constexpr double seconds_to_tidy_up = 1;
  if (build_.empty()) return true;
  become_subreaper();
  const std::vector<pid_t> others = children();
  pid_t shell = 0;
  // Standard output may be a report's.
  errno = spawn({"/bin/sh", "-c", "exec >&2\n" + build_}, {.has_own_session = false}, shell);
  check_machine(errno == 0, "start the build");

  int status = 0;
  while (!is_interrupted() && waitpid(shell, &status, WNOHANG) == 0) {
    pollfd interrupt{interrupt_descriptor(), POLLIN, 0};
    poll(&interrupt, 1, milliseconds_between_looks);
  }
  if (!is_interrupted()) return status == 0;
  stop_children(others, seconds_to_tidy_up);
  throw Interrupted();
}

std::unique_ptr<Watcher> LoopOptions::make_watcher(const Words& command, std::vector<Path> places,
                                                   const Words& outputs) const {
  namespace fs = std::filesystem;
  const auto whole = [](const Path& path) { return fs::absolute(path).lexically_normal(); };
  std::ranges::transform(places, places.begin(), whole);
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
