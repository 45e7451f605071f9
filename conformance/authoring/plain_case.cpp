#include "conformance/authoring/plain_case.hpp"

namespace assay {

std::optional<std::string> sidecar::stem_of(std::string_view path) {
  std::size_t end = std::string_view::npos;
  for (const std::string_view ending : folders) end = std::min(end, path.find(ending));
  if (end != std::string_view::npos) return std::string(path.substr(0, end));
  for (const std::string_view ending : files) {
    if (path.ends_with(ending)) return std::string(path.substr(0, path.size() - ending.size()));
  }
  return std::nullopt;
}

}  // namespace assay
