#include "reference/jateste/scopes.hpp"

namespace assay::reference::jateste {

void Scopes::close() {
  for (; declared_.size() > starts_.back(); declared_.pop_back()) {
    const auto bindings = bindings_.find(declared_.back());
    bindings->second.pop_back();
    if (bindings->second.empty()) bindings_.erase(bindings);
  }
  starts_.pop_back();
}

void Scopes::declare(std::string_view name, std::size_t variable) {
  bindings_[name].push_back({variable, starts_.size()});
  declared_.push_back(name);
}

std::optional<std::size_t> Scopes::find(std::string_view name) const {
  const auto bindings = bindings_.find(name);
  if (bindings == bindings_.end()) return std::nullopt;
  return bindings->second.back().variable;
}

bool Scopes::innermost_has(std::string_view name) const {
  const auto bindings = bindings_.find(name);
  return bindings != bindings_.end() && bindings->second.back().depth == starts_.size();
}

}  // namespace assay::reference::jateste
