#include "conformance/cli/installation.hpp"

#include "conformance/builtin/built_in.hpp"
#include "conformance/oracle/command_reference.hpp"

namespace assay {
namespace {

std::string& stored_program_name() {
  static std::string name = "assay";
  return name;
}

Path program_folder() { return std::filesystem::read_symlink("/proc/self/exe").parent_path(); }

Path reference_program() { return program_folder() / "assay-ref"; }

}  // namespace

void set_program_name(const std::string& name) {
  if (has_text(name, "/")) stored_program_name() = name.starts_with('/') ? shown_path(name) : name;
  if (!has_text(program_name(), "/") && has_text(name, "/")) stored_program_name().insert(0, "./");
}

const std::string& program_name() { return stored_program_name(); }

std::vector<Path> programs_with_references() { return {reference_program(), program_folder() / "assay"}; }

Words shipped_languages() {
  Words names;
  for (const LanguageCode& built_in : built_ins()) names.emplace_back(built_in.name());
  return names;
}

std::unique_ptr<Reference> find_reference(const Language& language, const Suite& suite, std::size_t jobs) {
  if (const LanguageCode* code = find_built_in(language)) {
    return std::make_unique<InProcessReference>(*code, suite, reference_program());
  }
  if (language.reference.empty()) return nullptr;
  return std::make_unique<CommandReference>(ReferenceCommand{language.reference, language.folder, jobs}, suite);
}

Language find_language(const std::string& name_or_path) {
  Words choices = shipped_languages();
  if (contains(choices, name_or_path))
    return load_language(program_folder().parent_path() / "share/assay/spec" / name_or_path);

  const Path path = name_or_path;
  std::error_code ignored;
  if (path.filename() == "language.toml") return load_language(path.has_parent_path() ? path.parent_path() : ".");
  if (std::filesystem::exists(path / "language.toml", ignored)) return load_language(path.empty() ? "." : path);
  choices.emplace_back("or the path of a folder with a language.toml");
  throw Error(unknown("language", name_or_path, choices));
}

}  // namespace assay
