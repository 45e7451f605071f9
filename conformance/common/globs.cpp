#include "conformance/common/globs.hpp"

namespace assay {

void Globs::drop_those_that_need_landmark() {
  const Words kept = std::move(general_);
  *this = {};
  add(kept);
}

void Globs::add(const Words& globs, bool need_landmark) {
  if (!need_landmark) general_.insert(general_.end(), globs.begin(), globs.end());
  globs_.insert(globs_.end(), globs.begin(), globs.end());
  Words sources;
  for (std::string_view glob : globs_) {
    if (glob.ends_with('/')) glob.remove_suffix(1);
    std::string source = Pattern::literal(glob);
    for (const auto& [mark, meaning] :
         {std::pair(R"(\*\*/)", "(?:.{0,}/){0,1}"), {R"(\*\*)", ".{0,}"}, {R"(\*)", "[^/]{0,}"}, {R"(\?)", "[^/]"}}) {
      source = replace_all(source, mark, meaning);
    }
    sources.push_back(source);
  }
  if (!sources.empty()) pattern_ = Pattern(concat("^(?:", join(sources, "|"), R"()(?:/|(?:\.[^/]*)?$))"));
}

}  // namespace assay
