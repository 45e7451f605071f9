#include "conformance/process/sandbox.hpp"

#include <cstdlib>

#include <unistd.h>

#include "conformance/common/error.hpp"
#include "conformance/process/folders.hpp"
#include "conformance/process/system_call_filter.hpp"

namespace assay {
namespace {

std::string environment_value(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : value;
}

std::string search_path() { return environment_value("PATH", "/usr/local/bin:/usr/bin:/bin"); }

Path real_path(const Path& path) {
  std::error_code failure;
  return std::filesystem::canonical(path, failure);
}

}  // namespace

Sandbox::Sandbox() : bubblewrap_(find_on_path("bwrap")) {
  for (const Path system : {"/usr", "/etc", "/opt", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/var/lib/ghc"}) {
    std::error_code failure;
    const Path target = std::filesystem::read_symlink(system, failure);
    if (!failure) links_.insert(links_.end(), {"--symlink", target, system});
    if (failure) expose(system);
  }
  if (geteuid() == 0) {  // Others cannot read these in any case.
    for (const char* secret : {"shadow", "shadow-", "gshadow", "gshadow-", "ssh", "ssl/private"})
      hide(Path("/etc") / secret);
  }
  if (const Path home = environment_value("HOME", "/"); home.has_relative_path()) hide(home);
}

void Sandbox::expose(const Path& path) {
  add(path, true);
  // It must be found by the path that the user knows, too.
  Path above;
  for (const Path& part : std::filesystem::absolute(path).lexically_normal()) {
    const Path step = above / part;
    std::error_code ignored;
    if (std::filesystem::is_symlink(step, ignored) && !shows(above) && !has_link_at(step))
      links_.insert(links_.end(), {"--symlink", real_path(step), step});
    above = real_path(step);
  }
}

bool Sandbox::has_link_at(const Path& place) const {
  constexpr std::size_t words_of_a_link = 3;
  for (std::size_t at = words_of_a_link - 1; at < links_.size(); at += words_of_a_link) {
    if (links_[at] == place) return true;
  }
  return false;
}

void Sandbox::hide(const Path& path) { add(path, false); }

void Sandbox::confine_to(const Path& folder) {
  expose(folder);
  untrusted_ = folder;
}

Words Sandbox::exposed() const {
  Words paths;
  for (const View& view : views_) {
    if (view.visible) paths.push_back(view.path);
  }
  return paths;
}

void Sandbox::expose_named(const Path& path) {
  if (!untrusted_.empty() && is_within(path, untrusted_)) return;
  const Path real = real_path(path);
  const bool is_hidden =
      std::ranges::any_of(views_, [&](const View& view) { return !view.visible && view.path == real; });
  if (real.empty() || is_hidden || is_within(real_path(temporary_area()), real) || is_within(scratch_area(), real))
    return;
  if (!shows(real)) expose(real);
  if (std::filesystem::is_symlink(path) && !shows(path.parent_path()) && !has_link_at(path)) {
    links_.insert(links_.end(), {"--symlink", real, path});
  }
}

void Sandbox::add(const Path& path, bool visible) {
  const Path real = real_path(path);
  if (real.empty()) return;
  std::erase_if(views_, [&](const View& view) { return view.path == real; });
  views_.push_back({real, visible});
  std::ranges::stable_sort(views_, {}, [](const View& view) { return view.path.native().size(); });
}

bool Sandbox::shows(const Path& path) const {
  const Path real = real_path(path);
  bool visible = false;
  for (const View& view : views_) visible = is_within(real, view.path) ? view.visible : visible;
  return visible;
}

Words Sandbox::prefix() const { return prefix_with({"--as-pid-1"}, in_memory(sandbox_home, 2 * max_scratch_bytes)); }

Words Sandbox::prefix_in(const Path& folder) const {
  return prefix_with({"--die-with-parent"}, {"--bind", folder, folder, "--chdir", folder});
}

Words Sandbox::in_memory(const char* folder, std::size_t bytes) const {
  return can_size_ ? Words{"--size", concat(bytes), "--tmpfs", folder} : Words{"--tmpfs", folder};
}

Words Sandbox::prefix_with(const Words& options, const Words& mounts) const {
  Words words{bubblewrap_, "--unshare-all", "--cap-drop", "ALL", "--clearenv", "--seccomp", concat(filter_descriptor)};
  const auto add_words = [&](const Words& more) { words.insert(words.end(), more.begin(), more.end()); };
  add_words({"--setenv", "PATH", search_path(), "--setenv", "HOME", "/tmp", "--setenv", "LANG", "C.UTF-8"});
  // A toolchain in the home folder finds its own files by these, once they are exposed.
  for (const auto& [name, usual] : {std::pair("RUSTUP_HOME", "/.rustup"),
                                    {"PYENV_ROOT", "/.pyenv"},
                                    {"OPAMROOT", "/.opam"},
                                    {"JAVA_HOME", ""},
                                    {"GOROOT", ""},
                                    {"DOTNET_ROOT", ""}}) {
    const std::string folder =
        environment_value(name, *usual == '\0' ? "" : (environment_value("HOME", "") + usual).c_str());
    if (!folder.empty() && shows(folder)) add_words({"--setenv", name, real_path(folder)});
  }
  add_words(options);
  add_words({"--proc", "/proc", "--dev", "/dev"});
  if (access("/proc/keys", F_OK) == 0) add_words({"--ro-bind", "/dev/null", "/proc/keys"});
  for (const char* folder : {"/tmp", "/dev/shm"}) add_words(in_memory(folder, max_scratch_bytes));
  if (has_queues_) add_words({"--mqueue", "/dev/mqueue"});
  add_words(links_);

  const Words shown = exposed();
  Words seal{"--remount-ro", "/dev", "--remount-ro", "/"};
  for (const View& view : views_) {
    // A class has many hidden folders, and most lie where nothing is shown in any case.
    const auto holds_view = [&](const Path& folder) { return is_within(view.path, folder); };
    if (!view.visible && std::ranges::none_of(shown, holds_view)) continue;
    if (view.visible == shows(view.path.parent_path()) && view.path.has_relative_path()) continue;
    if (view.visible) {
      add_words({"--ro-bind", view.path, view.path});
    } else if (std::filesystem::is_directory(view.path)) {
      add_words({"--tmpfs", view.path});
      seal.insert(seal.end(), {"--remount-ro", view.path});
    } else {
      add_words({"--ro-bind", "/dev/null", view.path});
    }
  }
  add_words(mounts);
  add_words(seal);
  words.emplace_back("--");
  return words;
}

void Sandbox::check(Supervisors& supervisors, std::string_view advice) {
  if (bubblewrap_.empty()) throw Error(concat("the sandbox needs bubblewrap, and bwrap is not on PATH; ", advice));
  const auto trial = [&] {
    Job job{.command = prefix(), .starts_sandbox = true};
    job.command.emplace_back("/bin/true");
    return supervisors.run(job);
  };
  Observation seen = trial();
  for (const auto& [word, ability] : {std::pair("size", &can_size_), {"mqueue", &has_queues_}}) {
    if (seen.status == 0 || !has_text(seen.errors, word)) continue;
    *ability = false;
    seen = trial();
  }
  if (seen.ending == Ending::Exited && seen.status == 0) return;
  if (has_text(seen.errors, "--clearenv"))
    throw Error(concat("the sandbox needs bubblewrap 0.5 or later, and this one is older; ", advice));
  throw Error(
      concat("bubblewrap cannot make a sandbox here (", printable(trim(seen.errors.substr(0, 300))),
             "). On Ubuntu 24.04 and later, bwrap needs an AppArmor profile that allows it user namespaces, such as "
             "bwrap-userns-restrict from the package apparmor-profiles. Otherwise, ",
             advice));
}

Path find_on_path(std::string_view name, const Sandbox* sandbox) {
  const std::string folders = replace_all(search_path(), ":", "\n");
  for (const std::string_view folder : split_lines(folders)) {
    Path candidate = std::filesystem::absolute(Path(folder.empty() ? "." : folder) / name);
    std::error_code ignored;
    if (access(candidate.c_str(), X_OK) != 0 || !std::filesystem::is_regular_file(candidate, ignored)) continue;
    if (sandbox == nullptr || (sandbox->shows(candidate) && sandbox->shows(candidate.parent_path()))) return candidate;
  }
  return {};
}

}  // namespace assay
