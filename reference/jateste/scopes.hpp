#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace assay::reference::jateste {

/// The variables in scope within one function, one test or the top level. It starts with one scope open.
class Scopes {
 public:
  void open() { starts_.push_back(declared_.size()); }
  void close();

  void declare(std::string_view name, std::size_t variable);
  std::optional<std::size_t> find(std::string_view name) const;
  bool innermost_has(std::string_view name) const;

 private:
  struct Binding {
    std::size_t variable;
    std::size_t depth;
  };

  std::unordered_map<std::string_view, std::vector<Binding>> bindings_;  // Innermost last; never empty.
  std::vector<std::string_view> declared_;
  std::vector<std::size_t> starts_;  // Where each inner scope's names start in `declared_`.
};

}  // namespace assay::reference::jateste
