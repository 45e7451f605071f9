#include "conformance/cli/suite_options.hpp"

#include "conformance/cli/installation.hpp"

namespace assay {
namespace {

void split_at_commas(Words& words) {
  if (words.empty()) return;
  const std::string lines = replace_all(join(words, "\n") + '\n', ",", "\n");
  const std::vector<std::string_view> items = split_lines(lines);
  words.assign(items.begin(), items.end());
}

}  // namespace

Option language_operand(std::string& language) {
  return {"LANGUAGE", "", join(shipped_languages(), ", ") + ", or the path of a folder with a language.toml",
          &language};
}

Option jobs_option(std::optional<std::uint64_t>& jobs) {
  return {"--jobs", "N", "How many to run at once. Default: the number of cores", WholeNumber{&jobs, 1, 256}};
}

Options SuiteOptions::setting_options() {
  return {language_operand(language_name_),
          {"--stage", "STAGE", "The stage that the command implements, such as lex or parse. Default: run", &stage_},
          {"--dialect", "DIALECT", "A documented departure from the specification to follow", &dialect_},
          {"--strict", "", "Let optional rules count too", &strict_}};
}

Options SuiteOptions::filter_options() {
  return {{"--rule", "ID", "Only the cases of this rule or obligation; may be repeated, as may the next two",
           &filter_.rules},
          {"--group", "ID", "Only the cases of this group of rules", &filter_.groups},
          {"--case", "ID", "Only this case", &filter_.cases},
          {"--cases", "PATH", "Run this case file or folder in place of the suite; may be repeated", &case_places_}};
}

void SuiteOptions::load(std::size_t jobs) {
  for (Words* words : {&filter_.rules, &filter_.groups, &filter_.cases}) split_at_commas(*words);
  language_ = find_language(language_name_);
  const std::string dialect = language_.dialect(dialect_.empty() ? default_dialect : dialect_).name;
  own_suite_ = load_suite(language_);
  if (!case_places_.empty()) other_suite_ = load_suite(language_, {case_places_.begin(), case_places_.end()});
  const Stage& stage = stage_.empty() ? stage_for(filter_, suite(), language_) : language_.stage(stage_);
  setting_.emplace(Setting{language_, stage, dialect, strict_});
  reference_ = find_reference(language_, own_suite_, jobs);
}

const Reference& SuiteOptions::needed_reference() const {
  if (!reference_) throw Error(language_.name + " has no reference implementation; name one in its language.toml");
  return *reference_;
}

Probes SuiteOptions::probes() const { return choose_probes(own_suite_.empty() ? suite() : own_suite_, setting()); }

Plan SuiteOptions::plan(const Shard& shard) const {
  return make_plan(own_suite_.empty() ? suite() : own_suite_, select(filter_, suite(), setting()), setting(), shard);
}

Words SuiteOptions::case_ids() const {
  Words ids;
  for (const CaseDefinition& definition : suite()) {
    if (belongs_to(definition, setting().stage)) ids.push_back(definition.id);
  }
  return ids;
}

std::vector<Path> SuiteOptions::secrets() const {
  std::vector<Path> paths(case_places_.begin(), case_places_.end());
  paths.push_back(language_.suite);
  return paths;
}

Words SuiteOptions::rerun_words() const {
  Words words{program_name(), "run", language_name_};
  if (&setting().stage != &language_.stages.front()) words.insert(words.end(), {"--stage", setting().stage.name});
  if (setting().dialect != default_dialect) words.insert(words.end(), {"--dialect", setting().dialect});
  if (strict_) words.emplace_back("--strict");
  for (const std::string& place : case_places_) words.insert(words.end(), {"--cases", place});
  return words;
}

}  // namespace assay
