#pragma once

#include <string_view>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"
#include "conformance/process/supervisors.hpp"

namespace assay {

/// Inside a sandbox, the folder that holds a case's own.
inline constexpr const char* sandbox_home = "/scratch";

/// Runs commands under bubblewrap: no network, an empty environment, the system's folders read-only, and nothing else
/// of the disk but the working folder and what is exposed. Of an exposed and a hidden path, the deeper one decides.
class Sandbox {
 public:
  /// The home folder is hidden from the start.
  Sandbox();

  void expose(const Path& path);
  void hide(const Path& path);

  /// Exposes what a command names, unless that would show the whole of a hidden folder or of the temporary ones.
  void expose_named(const Path& path);

  /// Exposes an untrusted folder. From now on, a path that passes through it never exposes anything: it may be a link.
  void confine_to(const Path& folder);

  Words exposed() const;

  /// Whether a command inside can see `path`.
  bool shows(const Path& path) const;

  /// The words that start it for a supervisor, whose jobs get scratch folders in memory.
  Words prefix() const;

  /// The words that go before one command, which runs in `folder` and can change it. Its job `starts_sandbox`.
  Words prefix_in(const Path& folder) const;

  /// Throws an Error that ends with `advice` unless bubblewrap works here.
  void check(Supervisors& supervisors, std::string_view advice);

 private:
  struct View {
    Path path;
    bool visible;
  };

  Words prefix_with(const Words& options, const Words& mounts) const;
  Words in_memory(const char* folder, std::size_t bytes) const;
  void add(const Path& path, bool visible);
  bool has_link_at(const Path& place) const;

  Path bubblewrap_;
  std::vector<View> views_;  // Shallow ones first.
  Words links_;
  Path untrusted_;
  bool has_queues_ = true;  // Some kernels lack POSIX message queues.
  bool can_size_ = true;    // Before 0.7, and when it is setuid, bubblewrap cannot limit a folder in memory.
};

/// The first program of that name on PATH that `sandbox`, if there is one, shows. Empty if there is none.
Path find_on_path(std::string_view name, const Sandbox* sandbox = nullptr);

}  // namespace assay
