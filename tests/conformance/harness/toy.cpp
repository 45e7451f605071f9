#include "tests/conformance/harness/toy.hpp"

#include "conformance/spec/spec_file.hpp"

namespace assay::test {

const Language& toy_language() {
  static const Language language = [] {
    Language toy = parse_language(R"(
      name = "toy"
      extension = ".toy"
      dialects.old.description = "as it was"
      [stages.check]
      derived_from = "run"
      [stages.run]
      [stages.words.compare]
      extract = '\.(\w+)'
      ignore = ["line"]
      lenient = ["maybe"]
      aliases = { begin = "start" }
    )",
                                  "language.toml");
    toy.spec = parse_specification(
        "## Rule 1: First\nLevel: required.\n- `valid` (behaviour): Runs.\n- `typed` (static): Is refused.\n"
        "- `loose` (behaviour, required in old): Varies.\n## Rule 2: Second\nLevel: optional.\n",
        "spec.md");
    return toy;
  }();
  return language;
}

Setting toy_setting(std::string_view stage, std::string dialect) {
  return {toy_language(), toy_language().stage(stage), std::move(dialect)};
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace assay::test
