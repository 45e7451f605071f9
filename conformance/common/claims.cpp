#include "conformance/common/claims.hpp"

#include <map>
#include <mutex>
#include <set>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

struct Inputs {
  std::mutex mutex;
  std::map<std::pair<dev_t, ino_t>, std::string> paths;
};

Inputs& inputs() {
  static Inputs all;
  return all;
}

}  // namespace

void note_input(const Path& file, const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return;
  const std::lock_guard lock(inputs().mutex);
  inputs().paths[{status.st_dev, status.st_ino}] = file;
}

void note_input(const Path& file) {
  if (struct stat status{}; stat(file.c_str(), &status) == 0) note_input(file, status);
}

void allow_update(const Path& file) {
  const std::lock_guard lock(inputs().mutex);
  if (struct stat status{}; stat(file.c_str(), &status) == 0) inputs().paths.erase({status.st_dev, status.st_ino});
}

void check_is_no_input(const Path& file) {
  struct stat status{};
  if (stat(file.c_str(), &status) != 0) return;
  const std::lock_guard lock(inputs().mutex);
  const auto input = inputs().paths.find({status.st_dev, status.st_ino});
  // The number of a file that has gone may be used again.
  if (std::error_code ignored;
      input != inputs().paths.end() && std::filesystem::equivalent(input->second, file, ignored)) {
    throw Error(concat("cannot write ", file.string(), ": it is an input of this command, and would be replaced"));
  }
}

void check_outputs(const Words& files) {
  std::set<Path> seen;
  for (const std::string& file : files) {
    if (file.empty()) continue;
    check_writable(file);
    if (file == "/dev/null" || is_added_to(file)) continue;
    if (!seen.insert(resolved_path(file)).second) {
      throw Error(concat("two outputs would both go to ", file));
    }
  }
}

}  // namespace assay
