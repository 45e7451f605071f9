#include "conformance/cli/language_options.hpp"

#include <algorithm>

#include "conformance/builtin/built_in.hpp"
#include "conformance/cli/console.hpp"
#include "conformance/cli/installation.hpp"
#include "conformance/layout/recognition.hpp"
#include "conformance/spec/spec_file.hpp"
#include "conformance/suite/filing.hpp"

namespace assay {

Option language_operand(std::string& language) {
  return {"LANGUAGE", "",
          join(shipped_languages(), ", ") + "; or the path of a folder of tests, or of one with a language.toml",
          &language};
}

Words words_of_flag(std::string_view flag, const std::string& value) {
  const std::optional<Words> words = split_words(value);
  if (!words || words->empty())
    throw Error(concat(flag, words ? " needs a command" : " has a quote that is not closed: ", value));
  return *words;
}

Options LanguageOptions::options() {
  return {
      language_operand(name_),
      {"--layout", "LAYOUT",
       "How a folder of tests is arranged: a file, or a layout that comes with Assay, such as pairs or test262. "
       "Default: recognised",
       &layout_},
      {"--spec", "FILE",
       "The specification as it is written: numbered sentences, Markdown with headings, or an outline in CSV or JSON",
       &spec_}};
}

Option LanguageOptions::exclude_option() {
  return {"--exclude", "ID",
          "A section that needs no test, with all that it holds, by its id or title; may be repeated", &excluded_};
}

Option LanguageOptions::milestone_option() {
  return {"--milestone", "NAME", "Only the tests up to this chapter of the layout; assay rules lists them",
          &milestone_};
}

Option LanguageOptions::reference_option() {
  return {"--reference", "WORDS",
          "A trusted implementation, as one quoted command. The program's file goes last, or at {}", &reference_};
}

void LanguageOptions::load(bool with_cases) {
  std::optional<Specification> spec;
  if (!spec_.empty()) spec = parse_specification(read_text(spec_), spec_, false);
  load_cases(with_cases || spec);
  if (spec) stray_tags_ = file_under_specification(suite_, std::move(*spec), language_);
  exclude_sections();
}

void LanguageOptions::exclude_sections() {
  std::vector<Rule>& rules = language_.spec.rules;
  for (const std::string& name : excluded_) {
    Words held;
    const Group* group = language_.spec.find_group(name);
    for (Rule& rule : rules) {
      const bool is_meant = rule.id == name || rule.anchor == name || rule.title == name ||
                            (group != nullptr && contains(group->rules, rule.id));
      if (!is_meant && !contains(held, rule.parent)) continue;
      rule.needs_no_test = true;
      held.push_back(rule.id);
    }
    if (held.empty()) throw Error(unknown("rule", name, names_of(rules, &Rule::id)));
  }
}

void LanguageOptions::load_cases(bool with_cases) {
  open_in_place(false);
  if (!in_place_) {
    if (!milestone_.empty())
      throw Error(concat(language_.name, " has no milestones; --group selects a group of its rules"));
    if (with_cases) suite_ = load_suite(language_);
    return;
  }
  constexpr std::size_t most_shown = 20;
  const Words& left_out = in_place_->warnings();
  for (std::size_t at = 0; at < std::min(left_out.size(), most_shown); ++at)
    print(concat("assay: left out ", left_out[at], '\n'), Outlet::Errors);
  if (left_out.size() > most_shown)
    print(concat("assay: and ", left_out.size() - most_shown, " more\n"), Outlet::Errors);
  suite_ = in_place_->take_cases(milestone_);
  if (suite_.empty() && with_cases) {
    throw Error(concat("the layout ", in_place_->layout().name, " finds no test in ", shown_path(language_.suite),
                       milestone_.empty() ? "" : " for " + milestone_));
  }
}

void LanguageOptions::load_for_recording() {
  open_in_place(true);
  if (!in_place_)
    throw Error(concat(language_.name,
                       " has case files, whose expectations are worked out from its specification; assay record is for "
                       "a folder of tests"));
}

void LanguageOptions::open_in_place(bool may_be_bare) {
  const LayoutFolder shipped = shipped_layouts();
  if (!is_suite_in_place(name_)) {
    language_ = find_language(name_);
    if (language_.layout.empty() && !layout_.empty())
      throw Error(concat(language_.name, " has case files, so --layout does not apply"));
    if (language_.layout.empty()) return;
    if (!std::filesystem::is_directory(language_.suite))
      throw Error(concat("the suite ", shown_path(language_.suite), " is no folder"));
    in_place_ =
        read_in_place(layout_.empty() ? shipped.find(language_.layout, language_.folder) : shipped.find(layout_),
                      language_.suite, language_);
  } else {
    in_place_ = open_folder(name_, shipped, layout_, may_be_bare);
    if (!in_place_ && !std::filesystem::is_directory(name_))
      throw Error(concat("the file ", name_, " fits none of the layouts ", join(shipped.names(), ", "),
                         "; give one with --layout"));
    if (!in_place_) throw Error(describe_unrecognised(name_, shipped));
  }
  language_ = in_place_->language();
}

std::string LanguageOptions::dialect_for(const std::string& chosen) const {
  if (!chosen.empty()) return language_.dialect(chosen).name;
  const auto milestone = std::ranges::find(language_.milestones, milestone_, &Milestone::name);
  if (milestone != language_.milestones.end() && !milestone->dialect.empty()) return milestone->dialect;
  // A part of a suite may be all of one dialect.
  const auto has_a_case = [&](const Dialect& dialect) {
    return std::ranges::any_of(suite_,
                               [&](const CaseDefinition& definition) { return applies_to(definition, dialect.name); });
  };
  const auto first = std::ranges::find_if(language_.dialects, has_a_case);
  return (first == language_.dialects.end() ? language_.dialects.front() : *first).name;
}

std::string LanguageOptions::describe_layout() const {
  if (!in_place_) return "";
  return concat(in_place_->layout().name, layout_.empty() && language_.layout.empty() ? " (recognised)" : "",
                milestone_.empty() ? "" : ", up to " + milestone_,
                in_place_->naming().empty() ? "" : ", with " + in_place_->naming());
}

std::unique_ptr<Reference> LanguageOptions::find_reference(ReferenceCommand command, bool is_insisted) const {
  if (!reference_.empty()) {
    command.words = words_of_flag("--reference", reference_);
    command.origin = std::filesystem::current_path();
  } else if (const LanguageCode* code = find_built_in(language_); code != nullptr && !is_suite_in_place(name_)) {
    return std::make_unique<InProcessReference>(*code, suite_, reference_program());
  } else {
    command.words = language_.reference;
    command.origin = language_.folder;
    command.stage = "";
    if (!is_insisted) command.dialect = "";
  }
  return command.words.empty() ? nullptr : std::make_unique<CommandReference>(std::move(command), suite_);
}

Words LanguageOptions::words() const {
  Words words{name_};
  if (!layout_.empty()) words.insert(words.end(), {"--layout", layout_});
  if (!spec_.empty()) words.insert(words.end(), {"--spec", spec_});
  if (!milestone_.empty()) words.insert(words.end(), {"--milestone", milestone_});
  return words;
}

}  // namespace assay
