#include <set>

#include "conformance/cli/console.hpp"
#include "conformance/cli/language_options.hpp"
#include "conformance/report/common/layout.hpp"

namespace assay {
namespace {

std::string marks_of(const Rule& rule) {
  std::string marks = rule.is_folder ? "[tests that name no rule]" : (rule.needs_no_test ? "  [needs no test]" : "");
  for (const Obligation& obligation : rule.obligations)
    marks += obligation.kind == Kind::Static ? "  STATIC" : "  DYNAMIC";
  return marks;
}

std::string list_rules(const Specification& spec, const Words& ids, const Palette& palette) {
  std::size_t width = 0;
  for (const std::string& id : ids) width = std::max(width, id.size());
  std::string text;
  for (const std::string& id : ids) {
    const Rule& rule = *spec.find_rule(id);
    text += concat(palette.bold(fit(id, width + 2)), palette.dim(rule.required ? "required  " : "optional  "),
                   plain_text(title_beside_id(rule)), spec.has_own_notation ? "" : palette.dim(marks_of(rule)), '\n');
  }
  return text;
}

std::string overview(const Language& language, const std::string& spec_file, const Palette& palette) {
  std::string text = list_rules(language.spec, names_of(language.spec.rules, &Rule::id), palette) + '\n';
  for (const Group& group : language.spec.groups) {
    text += concat("Group ", group.id, ": ", plain_text(group.title), " (", some_of(group.rules, 30), ")\n");
  }
  for (const Dialect& dialect : language.dialects) {
    if (dialect.name != default_dialect)
      text += concat("Dialect ", dialect.name, ": ", printable(dialect.description), '\n');
  }
  if (!language.milestones.empty())
    text += concat("Milestones: ", join(names_of(language.milestones, &Milestone::name), ", "), '\n');
  text += concat("Stages: ", join(names_of(language.stages, &Stage::name), ", "), '\n');
  return language.spec.markdown.empty()
             ? text
             : concat(
                   text, "Specification: ",
                   printable(spec_file.empty() ? shown_path(language.folder / "spec.md") : spec_file), ", with ",
                   count_of(static_cast<std::size_t>(std::ranges::count(language.spec.rules, false, &Rule::is_folder)),
                            "rule"),
                   '\n');
}

std::string list_files(const std::vector<FileUse>& uses) {
  constexpr std::array<std::string_view, 4> labels{"test", "partner", "support", "left out"};
  std::array<std::size_t, labels.size()> counts{};
  std::string text;
  for (const FileUse& use : uses) {
    const auto part = static_cast<std::size_t>(use.part);
    ++counts.at(part);
    text += concat(fit(labels.at(part), 10), printable(use.file),
                   use.reason.empty() ? "" : concat("  (", printable(use.reason), ')'), '\n');
  }
  return concat(text, count_of(uses.size(), "file"), ": ", count_of(counts[0], "test"), ", ",
                count_of(counts[1], "partner"), ", ", count_of(counts[2], "support file"), ", ", counts[3],
                " left out.\n");
}

class RulesSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "rules",
            .summary = "List a language's rules, or show one in full",
            .details = "  assay rules slice 16",
            .options = {source_.options(),
                        {source_.milestone_option(),
                         source_.exclude_option(),
                         {"[ID]", "", "A rule or a group", &id_},
                         {"--files", "", "Say of each file in a folder of tests what it is, or why it is left out",
                          &lists_files_}}}};
  }

  Exit run() override {
    source_.load(false);
    const Language& language = source_.language();
    const Specification& spec = language.spec;
    const Palette palette = palette_for(Outlet::Output);
    if (lists_files_) {
      if (source_.in_place() == nullptr)
        throw Error(concat(language.name, " has case files; --files is for a folder of tests"));
      print(list_files(source_.in_place()->file_uses(source_.milestone())));
    } else if (id_.empty()) {
      std::set<std::string> tags;
      for (const CaseDefinition& definition : source_.suite())
        tags.insert(definition.tags.begin(), definition.tags.end());
      for (const std::string& stray : source_.stray_tags()) print(concat("Note: ", stray, '\n'), Outlet::Errors);
      print(overview(language, source_.spec_file(), palette) +
            (tags.empty() ? "" : wrapped("Tags: " + join(tags, ", "), 2)) +
            (source_.in_place() == nullptr ? "" : concat("Layout: ", source_.describe_layout(), '\n')));
    } else if (const Rule* rule = spec.find_rule(spec.find_obligation(id_) == nullptr ? id_ : rule_of(id_))) {
      print(concat(palette.bold(concat("Rule ", rule->id, ": ", plain_text(rule->title))), "\n\n",
                   printable_lines(rule->text), '\n'));
      for (const CaseDefinition& definition : source_.suite()) {
        if (definition.rule == rule->id && definition.stages.front() == language.stages.front().name)
          print(definition.id + '\n');
      }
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
  LanguageOptions source_;
  std::string id_;
  bool lists_files_ = false;
};

}  // namespace

std::unique_ptr<Subcommand> rules_subcommand() { return std::make_unique<RulesSubcommand>(); }

}  // namespace assay
