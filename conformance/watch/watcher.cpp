#include "conformance/watch/watcher.hpp"

#include <algorithm>
#include <utility>

#include <poll.h>

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"
#include "conformance/process/interrupt.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

constexpr double least_pause_seconds = 0.1;

/// An editor saves in several steps, and a linker writes for a while.
constexpr int settling_milliseconds = 40;

constexpr std::size_t most_watched_files = 50'000;

bool is_beside_the_point(const Path& path) {
  static const Pattern names(R"(^[.#]|~$|\.(?:log|sw[a-p]|tmp)$|^(?:__pycache__|node_modules|4913)$)");
  return names.occurs_in(path.filename().string());
}

}  // namespace

Watcher::Watcher(std::vector<Path> places, std::vector<Path> ignored)
    : places_(std::move(places)), ignored_(std::move(ignored)), stamps_(stamps_of(places_, ignored_)) {}

Stamps stamps_of(const std::vector<Path>& places, const std::vector<Path>& ignored) {
  Stamps stamps;
  const auto stamp = [&](const Path& file) {
    std::error_code failure;
    if (fs::is_regular_file(file, failure)) stamps[file] = {fs::last_write_time(file, failure), size_of_file(file)};
  };
  std::ranges::for_each(places, stamp);
  std::set<Path> followed;
  const auto leads_back = [&](const fs::directory_entry& entry) {
    std::error_code failure;
    if (!entry.is_symlink(failure) || !entry.is_directory(failure)) return false;
    const Path real = resolved_path(entry);
    return is_within(resolved_path(entry.path().parent_path()), real) || !followed.insert(real).second;
  };
  constexpr auto options =
      fs::directory_options::skip_permission_denied | fs::directory_options::follow_directory_symlink;
  for (const Path& place : places) {
    std::error_code failure;
    for (fs::recursive_directory_iterator entry(place, options, failure), end;
         !failure && entry != end && stamps.size() < most_watched_files; entry.increment(failure)) {
      is_beside_the_point(*entry) || contains(ignored, entry->path()) || is_added_to(*entry) || leads_back(*entry)
          ? entry.disable_recursion_pending()
          : stamp(*entry);
    }
  }
  return stamps;
}

std::vector<Path> Watcher::take_changes() {
  const Stopwatch clock;
  Stamps now = stamps_of(places_, ignored_);
  std::vector<Stamps::value_type> differing;
  std::ranges::set_symmetric_difference(stamps_, now, std::back_inserter(differing));
  std::vector<Path> changed;
  changed.reserve(differing.size());
  for (const auto& [file, stamp] : differing) changed.push_back(file);
  stamps_ = std::move(now);
  // A large tree is looked at less often, so that looking takes little of a core.
  pause_seconds_ = std::max(least_pause_seconds, 5 * clock.seconds());
  since_look_ = {};
  return changed;
}

void Watcher::sort_out_changes(bool by_build) {
  const Stamps before = stamps_;
  for (const Path& file : take_changes()) {
    const bool is_named = contains(places_, file);
    const bool is_built = by_build && (head_of(file, 4096).find('\0') != std::string::npos);
    // A log or a generated file is new, or changes as each round starts. Nobody saves a file as regularly as that.
    const bool is_regular = is_early_ && changed_last_round_.contains(file);
    if (!before.contains(file) || is_built || is_regular) products_.insert(file);
    if (is_early_) changed_this_round_.insert(file);
    has_edit_ = has_edit_ || !products_.contains(file) || (is_named && !by_build);
  }
  is_early_ = by_build;
}

void Watcher::pass_over_build() { sort_out_changes(true); }

bool Watcher::has_seen_edit() {
  const std::lock_guard lock(mutex_);
  if (!has_edit_ && since_look_.seconds() >= pause_seconds_) sort_out_changes(false);
  return has_edit_;
}

bool Watcher::wait_for_edit() {
  const auto rest = [](int milliseconds) {
    pollfd interrupt{interrupt_descriptor(), POLLIN, 0};
    poll(&interrupt, 1, milliseconds);
    return !is_interrupted();
  };
  sort_out_changes(false);
  changed_last_round_ = std::exchange(changed_this_round_, {});
  is_early_ = true;
  while (!has_edit_ && rest(static_cast<int>(1000 * pause_seconds_))) {
    // Nothing of ours runs now, so whatever changes is the user's doing.
    for (const Path& file : take_changes()) {
      products_.erase(file);
      changed_last_round_.erase(file);
      has_edit_ = true;
    }
  }
  while (rest(settling_milliseconds) && !take_changes().empty()) {
  }
  has_edit_ = false;
  return !is_interrupted();
}

}  // namespace assay
