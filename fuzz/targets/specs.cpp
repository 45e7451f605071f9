// The readers of specifications in each form, and of language.toml. The input is a file's bytes, and each reader gets
// it.

#include <set>

#include "conformance/spec/spec_file.hpp"
#include "fuzz/targets/support/reading.hpp"
#include "fuzz/targets/support/repository.hpp"
#include "reference/core/encoding.hpp"

namespace assay::fuzz {
namespace {

Specification read_specification(const std::string& text) { return parse_specification(text, input_name); }
Language read_language(const std::string& text) { return parse_language(text, input_name); }

void check_names(const Words& names) {
  require(std::ranges::all_of(names, is_plain_name), "ids and names are plain", join(names, " "));
  require(std::set(names.begin(), names.end()).size() == names.size(), "ids and names differ", join(names, " "));
}

void check_specification(const Specification& spec) {
  const auto check_cited = [&](const Words& ids) {
    for (const std::string& id : ids) require(spec.find_rule(id) != nullptr, "a cited rule exists", id);
  };
  require(!spec.rules.empty(), "a specification has a rule");
  check_names(names_of(spec.rules, &Rule::id));
  check_names(names_of(spec.groups, &Group::id));
  for (const Rule& rule : spec.rules) {
    check_cited(rule.refined_by);
    check_names(names_of(rule.obligations, &Obligation::id));
    for (const Obligation& obligation : rule.obligations) {
      require(spec.find_obligation(obligation.id) == &obligation, "an obligation is found by its id", obligation.id);
      require(rule.required || !obligation.required, "an optional rule requires nothing", obligation.id);
    }
  }
  for (const Group& group : spec.groups) {
    require(!group.rules.empty() && spec.find_group(group.id) == &group, "a group has rules, and is found", group.id);
    check_cited(group.rules);
  }
}

void check_saved_otherwise(const Specification& spec) {
  if (has_text(spec.markdown, "\r")) return;
  const std::string saved =
      concat(reference::byte_order_mark, replace_all("# A title\n\nSome prose.\n" + spec.markdown, "\n", "\r\n"));
  if (spec.markdown.starts_with(reference::byte_order_mark)) return;
  require(read_back(saved, read_specification).rules == spec.rules,
          "a byte-order mark, CRLF and an introduction change no rule");
}

/// As --spec reads it: a handout, a document with headings, or by its extension an outline.
void check_as_given(const std::string& file, std::string_view extension) {
  const auto read = [&](const std::string& text) {
    return parse_specification(text, concat(input_name, extension), false);
  };
  try {
    const std::string text = decode_text(file, input_name);
    const Specification spec = read(text);
    require(!spec.rules.empty(), "a specification has a rule");
    for (const Rule& rule : spec.rules)
      require(!rule.id.empty() && spec.find_rule(rule.id) == &rule, "each rule has an id of its own", rule.id);
    if (text.starts_with(reference::byte_order_mark)) return;
    require(read(decode_text(concat(reference::byte_order_mark, replace_all(text, "\n", "\r\n")), input_name)).rules ==
                spec.rules,
            "a byte-order mark and CRLF change no rule");
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with(input_name) && printable(message) == message,
            "a refusal is one printable line that names the file", message);
  }
}

void check_language(const Language& language) {
  check_names({language.name});
  check_names(names_of(language.stages, &Stage::name));
  check_names(names_of(language.dialects, &Dialect::name));
  require(!language.stages.empty(), "a language has a stage");
  require(language.dialects.at(0).name == default_dialect, "the language itself is its first dialect");

  Words extensions = language.other_extensions;
  extensions.push_back(language.extension);
  for (const std::string& extension : extensions) {
    require(extension.starts_with('.') && is_plain_name(extension), "an extension is a dot and a name", extension);
  }
  for (const Stage& stage : language.stages) {
    require(stage.name != "run" || &stage == &language.stages.front(), "run is the default stage");
    require(stage.derived_from.empty() || language.stage(stage.derived_from).derived_from.empty(),
            "a stage derives from one that has its own cases", stage.name);
  }
}

}  // namespace

void check_properties(std::string_view bytes) {
  const std::string file(bytes);
  if (const auto spec = read_or_refuse(file, read_specification); spec && spec->has_own_notation) {
    check_specification(*spec);
    check_saved_otherwise(*spec);
  }
  for (const char* extension : {".txt", ".csv", ".json"}) check_as_given(file, extension);
  if (const auto language = read_or_refuse(file, read_language)) check_language(*language);
}

Words make_seeds() {
  // These have what no built-in language uses.
  Words seeds{"Title\n\n1. One. (STATIC)\n2) Two\n   goes on. DYNAMIC\n\nLexer\n\n(1) Again.\n",
              "# A\n\n## 1 B\n\n### 1.1 C\n\nText.\n\nD\n-\n\nMore.\n",
              "id,title,kind\nsec-%a%,A,static\n1.2,\"B, C\",\n",
              R"([{"id": "a", "number": "1", "title": "A", "children": [{"id": "b", "type": "clause"}]}])",
              "## Rule 1: One\nLevel: optional.\n## Group all: All\nRules: 1.\n",
              "name = 'toy'\nextension = '.toy'\nreference = ['awk', '-f', '{}']\n"};
  for (const Language& language : all_languages()) {
    seeds.push_back(read_bytes(language.folder / "language.toml"));
    const Words sections = sections_of(language.spec.markdown, "#");
    for (std::size_t index = 1; index < sections.size(); ++index)
      seeds.push_back(sections[index - 1] + sections[index]);
  }
  return seeds;
}

}  // namespace assay::fuzz
