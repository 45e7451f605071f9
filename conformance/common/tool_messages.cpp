#include "conformance/common/tool_messages.hpp"

#include <mutex>

#include "conformance/common/toml.hpp"
#include "embedded_messages.hpp"

namespace assay {

const Pattern& tool_message(std::string_view kind) {
  static const Toml table = Toml::parse(embedded_messages, "tool_messages.toml");
  static std::map<std::string, Pattern, std::less<>> compiled;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (const auto known = compiled.find(kind); known != compiled.end()) return known->second;
  Words sources;
  for (const Toml& entry : table.at(kind).list()) sources.push_back(concat("(?m:", entry.at("regex").text(), ')'));
  return compiled.emplace(kind, join(sources, "|")).first->second;
}

}  // namespace assay
