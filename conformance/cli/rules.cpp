#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/cli/suite_options.hpp"
#include "conformance/report/common/layout.hpp"

namespace assay {
namespace {

std::string list_rules(const Specification& spec, const Words& ids, const Palette& palette) {
  std::size_t width = 0;
  for (const std::string& id : ids) width = std::max(width, id.size());
  std::string text;
  for (const std::string& id : ids) {
    const Rule& rule = *spec.find_rule(id);
    text += concat(palette.bold(fit(id, width + 2)), palette.dim(rule.required ? "required  " : "optional  "),
                   plain_text(rule.title), '\n');
  }
  return text;
}

std::string overview(const Language& language, const Palette& palette) {
  std::string text = list_rules(language.spec, names_of(language.spec.rules, &Rule::id), palette) + '\n';
  for (const Group& group : language.spec.groups) {
    text += concat("Group ", group.id, ": ", plain_text(group.title), " (", join(group.rules, ", "), ")\n");
  }
  for (const Dialect& dialect : language.dialects) {
    if (dialect.name != default_dialect)
      text += concat("Dialect ", dialect.name, ": ", printable(dialect.description), '\n');
  }
  return concat(text, "Stages: ", join(names_of(language.stages, &Stage::name), ", "),
                "\nSpecification: ", printable(shown_path(language.folder / "spec.md")), '\n');
}

class RulesSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "rules",
            .summary = "List a language's rules, or show one in full",
            .details = "  assay rules slice 16",
            .options = {{language_operand(language_), {"[ID]", "", "A rule or a group", &id_}}}};
  }

  Exit run() override {
    const Language language = find_language(language_);
    const Specification& spec = language.spec;
    const Palette palette = palette_for(Outlet::Output);
    if (id_.empty()) {
      print(overview(language, palette));
    } else if (const Rule* rule = spec.find_rule(spec.find_obligation(id_) == nullptr ? id_ : rule_of(id_))) {
      print(concat(palette.bold(concat("Rule ", rule->id, ": ", plain_text(rule->title))), "\n\n",
                   printable_lines(rule->text), '\n'));
    } else if (const Group* group = spec.find_group(id_)) {
      print(concat(palette.bold(concat("Group ", group->id, ": ", plain_text(group->title))), "\n\n",
                   list_rules(spec, group->rules, palette)));
    } else {
      Words choices = names_of(spec.rules, &Rule::id);
      for (const Group& other : spec.groups) choices.push_back(other.id);
      throw Error(unknown("rule", id_, choices));
    }
    return Exit::Success;
  }

 private:
  std::string language_;
  std::string id_;
};

}  // namespace

std::unique_ptr<Subcommand> rules_subcommand() { return std::make_unique<RulesSubcommand>(); }

}  // namespace assay
