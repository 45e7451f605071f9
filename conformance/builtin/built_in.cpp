#include "conformance/builtin/built_in.hpp"

namespace assay {

const LanguageCode* find_built_in(const Language& language) {
  const auto found = std::ranges::find(built_ins(), language.name, &LanguageCode::name);
  if (found == built_ins().end() || !language.reference.empty()) return nullptr;

  const reference::Description& code = found->interpreter().description();
  const Words stages = names_of(code.stages, &reference::Stage::name);
  const auto has_stage = [&](const Stage& stage) { return contains(stages, stage.name); };
  const auto has_dialect = [&](const Dialect& dialect) {
    return dialect.name == default_dialect || contains(code.dialects, dialect.name);
  };
  const bool fits =
      std::ranges::all_of(language.stages, has_stage) && std::ranges::all_of(language.dialects, has_dialect);
  return fits ? &*found : nullptr;
}

}  // namespace assay
