#pragma once

#include <string_view>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"
#include "conformance/process/supervisors.hpp"

namespace assay {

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

  /// The words that go before a command. Its working folder, the only one that it can change, appears at `place`.
  Words prefix(const Path& place = "/scratch") const;

  /// Throws an Error that ends with `advice` unless bubblewrap works here.
  void check(Supervisors& supervisors, std::string_view advice) const;

 private:
  struct View {
    Path path;
    bool visible;
  };

  void add(const Path& path, bool visible);

  Path bubblewrap_;
  std::vector<View> views_;  // Shallow ones first.
  Words links_;
  Path untrusted_;
};

/// The first program of that name on PATH that `sandbox`, if there is one, shows. Empty if there is none.
Path find_on_path(std::string_view name, const Sandbox* sandbox = nullptr);

}  // namespace assay
