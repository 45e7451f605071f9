#include "conformance/process/scratch.hpp"

#include <cerrno>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/error.hpp"
#include "conformance/process/folders.hpp"

namespace assay {

Scratch::Scratch(std::string path, const Job& job) : path_(std::move(path)), job_(job) {
  if (mkdir(path_.c_str(), S_IRWXU) != 0) {
    // An earlier subject may have removed the folder above its own, or locked it.
    const Path parent = Path(path_).parent_path();
    remove_tree(parent);
    check_system_call(mkdir(parent.c_str(), S_IRWXU) == 0 && mkdir(path_.c_str(), S_IRWXU) == 0,
                      "make a scratch folder");
  }
  try {
    fill();
  } catch (const Error&) {
    remove();
    throw;
  }
}

void Scratch::fill() const {
  constexpr std::string_view action = "write into a scratch folder";
  for (const auto& [name, content] : job_.files) {
    std::error_code seen_below;
    if (has_text(name, "/")) std::filesystem::create_directories(Path(path_of(name)).parent_path(), seen_below);
    const Descriptor file(open(path_of(name).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644), action);
    check_system_call(file.write_all(content), action);
  }
  for (const std::string& target : job_.links) {
    const std::string name = Path(target).filename();
    if (contains(job_.wanted_files, name)) continue;
    check_system_call(symlink(target.c_str(), path_of(name).c_str()) == 0 || errno == EEXIST, action);
  }
}

std::map<std::string, std::string> Scratch::wanted_files() const {
  std::map<std::string, std::string> found;
  for (const std::string& name : job_.wanted_files) {
    if (found.contains(name)) continue;
    // A link could lead out of the sandbox, and a pipe would never end.
    if (has_text(name, "/") && passes_a_link(name)) continue;
    const Descriptor file(open(path_of(name).c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    struct stat status{};
    if (!file.is_open() || fstat(file.number(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
    std::string& content = found[name];
    while (content.size() <= job_.limits.output_bytes && file.read_some(content) > 0) {
    }
  }
  return found;
}

bool Scratch::passes_a_link(const std::string& name) const {
  std::error_code ignored;
  for (Path part = name; !part.empty(); part = part.parent_path()) {
    if (std::filesystem::is_symlink(path_of(part), ignored)) return true;
  }
  return false;
}

void Scratch::remove() const {
  for (const auto& [name, content] : job_.files) {
    if (!has_text(name, "/")) unlink(path_of(name).c_str());
  }
  if (rmdir(path_.c_str()) != 0) remove_tree(path_);
}

}  // namespace assay
