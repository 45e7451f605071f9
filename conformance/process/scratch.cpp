#include "conformance/process/scratch.hpp"

#include <algorithm>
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
  if (std::error_code seen_at_start; !job_.working_folder.empty())
    std::filesystem::create_directories(path_of(job_.working_folder), seen_at_start);
  add_origin();
}

bool Scratch::is_withheld(const std::string& name) const { return contains(job_.origin.withheld, name); }

/// The case's own files are there already, and win. One that cannot be copied is left out, as it could not be read.
void Scratch::add_origin() const {
  for (const std::string& name : job_.origin.copies) {
    const Path source = Path(job_.origin.source) / name;
    std::error_code failure;
    if (is_withheld(name)) continue;
    if (name.ends_with('/')) {
      std::filesystem::create_directory(beside_command(name), failure);
    } else {
      copy_entry(source, beside_command(name));
    }
  }
  for (const std::string& name : job_.origin.links) link_into(name);
}

/// A folder that the case has too, or that holds what is withheld, is made, and its entries are linked in its place.
void Scratch::link_into(const std::string& name) const {
  const Path target = Path(job_.origin.source) / name;
  const auto lies_inside = [&](const std::string& other) { return other.starts_with(name + '/'); };
  std::error_code ignored;
  if (is_withheld(name)) return;
  if (std::ranges::any_of(job_.origin.withheld, lies_inside) && std::filesystem::is_directory(target, ignored))
    mkdir(beside_command(name).c_str(), S_IRWXU);
  if (symlink(target.c_str(), beside_command(name).c_str()) == 0) return;
  check_system_call(errno == EEXIST, "write into a scratch folder");
  if (!std::filesystem::is_directory(beside_command(name), ignored)) return;
  for (const auto& entry : std::filesystem::directory_iterator(target, ignored))
    link_into(concat(name, '/', entry.path().filename().string()));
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
