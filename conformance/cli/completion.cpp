#include "conformance/cli/completion.hpp"

#include <map>

#include "completion_script.hpp"
#include "conformance/builtin/built_in.hpp"
#include "conformance/cli/installation.hpp"

namespace assay {
namespace {

using CompletionTable = std::map<std::string, Words>;

/// What an option's value may be: words, or the name of a source of them.
Words candidates_for(const Option& option) {
  static const std::map<std::string, std::string, std::less<>> sources{
      {"LANGUAGE", "@languages"}, {"STAGE", "@stages"},     {"DIALECT", "@dialects"}, {"PROFILE", "@profiles"},
      {"--rule", "@rules"},       {"ID", "@rules"},         {"--group", "@groups"},   {"--case", "@nothing"},
      {"FILE", "@files"},         {"LAYOUT", "@files"},     {"PATH", "@files"},       {"DIR", "@folders"},
      {"FOLDER", "@folders"},     {"SUBMISSION", "@files"}, {"GRADES", "@files"}};
  if (!option.choices.empty()) return option.choices;
  std::string placeholder = option.is_flag() ? option.value : option.name;
  std::erase_if(placeholder, [](char byte) { return !is_letter(byte); });
  const auto source = sources.find(sources.contains(option.name) ? option.name : placeholder);
  return {source == sources.end() ? "@nothing" : source->second};
}

void tabulate_subcommand(const Synopsis& synopsis, CompletionTable& table) {
  table["subcommands"].push_back(synopsis.name);
  Words& flags = table[synopsis.name + " flags"];
  std::size_t operands = 0;
  for (const Option& option : synopsis.all_options()) {
    if (option.is_flag()) flags.push_back(option.name);
    if (option.is_flag() && option.value.empty()) continue;
    const std::string key = concat(synopsis.name, ' ', option.is_flag() ? option.name : concat(++operands));
    table[key] = candidates_for(option);
    if (has_text(option.name + option.value, "...")) table["several"].push_back(concat('(', key, ')'));
  }
  flags.emplace_back("--help");
  if (synopsis.command != nullptr) flags.emplace_back("--");
}

void tabulate_language(const LanguageCode& built_in, CompletionTable& table) {
  const std::string name(built_in.name());
  const Language language = find_language(name);
  table["languages"].push_back(name);
  table[name + " @stages"] = names_of(language.stages, &Stage::name);
  table[name + " @dialects"] = names_of(language.dialects, &Dialect::name);
  table[name + " @rules"] = names_of(language.spec.rules, &Rule::id);
  table[name + " @groups"] = names_of(language.spec.groups, &Group::id);
  if (const Path folder = language.folder / "profiles"; std::filesystem::is_directory(folder)) {
    for (const Path& file : files_under(folder)) table[name + " @profiles"].push_back(file.stem());
  }
  for (const reference::Stage& stage : built_in.interpreter().description().stages) {
    Words& flags = table[concat(name, ' ', stage.name, " flags")];
    flags.assign(stage.flags.begin(), stage.flags.end());
    if (!stage.text_flag.empty()) flags.emplace_back(stage.text_flag);
  }
}

}  // namespace

std::string bash_completion(const Subcommands& subcommands) {
  CompletionTable table{{"assay-ref 1", {"@languages"}},
                        {"assay-ref 2", {"@stages"}},
                        {"assay-ref 3", {"@files"}},
                        {"assay-ref flags", {"--dialect"}},
                        {"assay-ref --dialect", {"@dialects"}}};
  for (const auto& subcommand : subcommands) tabulate_subcommand(subcommand->synopsis(), table);
  for (const LanguageCode& built_in : built_ins()) tabulate_language(built_in, table);

  std::string script = "# Written by: assay manual bash\ndeclare -gA _assay_table=(\n";
  for (const auto& [key, words] : table) script += concat("  ['", key, "']='", join(words, " "), "'\n");
  return concat(script, ")\n", completion_script);
}

}  // namespace assay
