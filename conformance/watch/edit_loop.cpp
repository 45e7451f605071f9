#include "conformance/watch/edit_loop.hpp"

#include <cerrno>

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/process/descendants.hpp"
#include "conformance/process/interrupt.hpp"
#include "conformance/process/spawn.hpp"

namespace assay {
namespace {

std::unique_ptr<Watcher> make_watcher(const Words& command, std::vector<Path> places, const Words& outputs,
                                      bool has_build) {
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
  if (has_build || !has_own_folder) places.push_back(fs::current_path());
  std::vector<Path> ignored;
  std::ranges::transform(outputs, std::back_inserter(ignored),
                         [&](const std::string& file) { return file.empty() ? Path() : whole(file); });
  return std::make_unique<Watcher>(std::move(places), std::move(ignored));
}

}  // namespace

bool run_build(const std::string& command) {
  constexpr int milliseconds_between_looks = 5;
  constexpr double seconds_to_tidy_up = 1;
  if (command.empty()) return true;
  become_subreaper();
  const std::vector<pid_t> others = children();
  pid_t shell = 0;
  // Standard output may be a report's.
  errno = spawn({"/bin/sh", "-c", "exec >&2\n" + command}, {.has_own_session = false}, shell);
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

void EditLoop::run() const {
  const std::unique_ptr<Watcher> watcher = make_watcher(command, places, outputs, !build.empty());
  std::optional<Stamps> loaded;
  do {
    try {
      const bool is_built = run_build(build);
      watcher->pass_over_build();
      if (!is_built) throw Error("the build failed");
      if (Stamps stamps = stamps_of(places); stamps != loaded) {
        loaded.reset();
        load_tests();
        loaded = std::move(stamps);
      }
      test([&] { return watcher->has_seen_edit(); });
      if (is_interrupted()) return;
      if (watcher->has_seen_edit()) continue;
    } catch (const Error& error) {
      on_error(error);
    }
    on_waiting();
  } while (watcher->wait_for_edit());
}

ChangeAnnouncer::ChangeAnnouncer(const std::optional<Results>& earlier) {
  for (std::size_t index = 0; earlier && index < earlier->cases.size(); ++index) {
    if (earlier->counts(earlier->cases[index]))
      before_[earlier->cases[index].id] = earlier->implementations.front().cases[index].verdict;
  }
}

std::string ChangeAnnouncer::line_for(const Case& given, const CaseResult& result) {
  constexpr std::size_t most_announced = 10;
  const auto old = before_.find(given.id);
  // An unearned rejection looks like a pass until the run is over.
  if (old == before_.end() || given.hidden || old->second == Verdict::Unearned) return "";
  const bool is_fixed = is_failure(old->second) && result.verdict == Verdict::Pass;
  const bool is_broken = old->second == Verdict::Pass && is_failure(result.verdict);
  if ((!is_fixed && !is_broken) || ++count_ > most_announced) return "";
  return is_fixed ? concat("fixed   ", given.id, '\n') : concat("broken  ", given.id, ": ", result.detail, '\n');
}

}  // namespace assay
