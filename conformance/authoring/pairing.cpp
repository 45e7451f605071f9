#include "conformance/authoring/pairing.hpp"

#include <map>

#include "conformance/suite/case_file.hpp"

namespace assay {
namespace {

/// The files that share a stem, by their paths from the folder.
struct Namesakes {
  Words programs;
  Words outputs;
  Words sidecars;

  Words all() const {
    Words names = programs;
    names.insert(names.end(), outputs.begin(), outputs.end());
    names.insert(names.end(), sidecars.begin(), sidecars.end());
    return names;
  }
};

/// The length of the longest of `endings` that `name` has, in capitals or not; 0 if it has none.
std::size_t ending_length(const std::string& name, const Words& endings) {
  const std::string lower = reference::lower_case(Path(name).filename().string());
  std::size_t longest = 0;
  for (const std::string& ending : endings) {
    if (lower.size() > ending.size() && lower.ends_with(reference::lower_case(ending))) {
      longest = std::max(longest, ending.size());
    }
  }
  return longest;
}

Words endings_or(const Words& chosen, const Words& usual) {
  Words endings;
  for (const std::string& ending : chosen.empty() ? usual : chosen) {
    if (!contains(endings, checked_ending(ending))) endings.push_back(checked_ending(ending));
  }
  return endings;
}

Words program_endings_of(const Language& language) {
  Words endings{language.extension};
  endings.insert(endings.end(), language.other_extensions.begin(), language.other_extensions.end());
  for (std::string& ending : usual_program_endings()) endings.push_back(std::move(ending));
  return endings;
}

class Matchmaker {
 public:
  Matchmaker(Path folder, const Language& language, const Endings& chosen)
      : folder_(std::move(folder)),
        endings_{endings_or(chosen.programs, program_endings_of(language)),
                 endings_or(chosen.outputs, usual_output_endings())} {
    // An ending that is both goes to the side that the user named it for, or else to the programs.
    const bool outputs_win = chosen.programs.empty() && !chosen.outputs.empty();
    const Words& winners = outputs_win ? endings_.outputs : endings_.programs;
    std::erase_if(outputs_win ? endings_.programs : endings_.outputs,
                  [&](const std::string& ending) { return contains(winners, ending); });
    if (endings_.programs.empty() || endings_.outputs.empty()) throw Error("--input and --output must differ");
  }

  Pairing match() {
    for (const Path& file : files_under(folder_)) file_by_stem(file.lexically_relative(folder_));
    for (const auto& [stem, found] : by_stem_) match(stem, found);
    std::ranges::sort(pairing_.left_out);
    return std::move(pairing_);
  }

 private:
  void file_by_stem(const std::string& name) {
    const auto owner = sidecar::stem_of(name);
    const bool in_sidecar_folder = owner && name.find('/', owner->size()) != std::string::npos;
    const std::size_t as_program = in_sidecar_folder ? 0 : ending_length(name, endings_.programs);
    const std::size_t as_output = in_sidecar_folder ? 0 : ending_length(name, endings_.outputs);
    std::string stem = name.substr(0, name.size() - std::max(as_program, as_output));
    if (as_program > as_output) return by_stem_[stem].programs.push_back(name);
    if (as_output > 0) {
      // The output of a.slice may be a.slice.out.
      std::error_code ignored;
      if (std::filesystem::is_regular_file(folder_ / stem, ignored)) {
        stem.resize(stem.size() - ending_length(stem, endings_.programs));
      }
      return by_stem_[stem].outputs.push_back(name);
    }
    if (owner) return by_stem_[*owner].sidecars.push_back(name);
    leave_out({name}, "its ending is not known; name it with --input or --output");
  }

  void match(const std::string& stem, Namesakes found) {
    const Words names = found.all();
    PlainPaths paths{.stem = folder_ / stem};
    const auto has_sidecar = [&](std::string_view ending) { return contains(found.sidecars, concat(stem, ending)); };

    // Beside a program with another ending, a.in is what the program reads.
    if (found.programs.size() == 2 && contains(found.programs, stem + ".in") && !has_sidecar(sidecar::standard_input)) {
      std::erase(found.programs, stem + ".in");
      paths.standard_input = folder_ / (stem + ".in");
    }
    if (found.programs.size() > 1) return leave_out(names, "there are several programs; choose one with --input");
    if (found.outputs.size() > 1) return leave_out(names, "there are several outputs; choose one with --output");
    if (found.programs.empty() && !(has_sidecar(sidecar::error) && is_usage_error(paths.stem))) {
      return leave_out(names, concat("there is no program (", join(endings_.programs, ", "), ')'));
    }
    if (found.outputs.empty() && !has_sidecar(sidecar::error)) {
      return leave_out(names, concat("there is no expected output (", join(endings_.outputs, ", "), ") or ",
                                     sidecar::error, " file"));
    }
    for (const std::string& name : names) {
      if (std::filesystem::file_size(folder_ / name) <= max_value_bytes) continue;
      return leave_out(names, concat(name, " is larger than the limit of ", max_value_bytes / mebibyte, " MiB"));
    }
    if (!found.programs.empty()) paths.program = folder_ / found.programs.front();
    if (!found.outputs.empty()) paths.output = folder_ / found.outputs.front();
    pairing_.pairs.push_back(std::move(paths));
  }

  static bool is_usage_error(const Path& stem) {
    return trim(read_text(concat(stem.string(), sidecar::error))) == faults.of(Fault::Usage);
  }

  void leave_out(const Words& names, std::string_view reason) {
    pairing_.left_out.push_back(concat(join(names, ", "), ": ", reason));
  }

  Path folder_;
  Endings endings_;
  std::map<std::string, Namesakes> by_stem_;
  Pairing pairing_;
};

}  // namespace

Words usual_program_endings() { return {".in", ".test", ".input"}; }

Words usual_output_endings() { return {".out", ".correct", ".ok", ".expected", ".exp", ".output", ".stdout", ".ans"}; }

std::string checked_ending(const std::string& ending) {
  if (!is_plain_name(ending)) throw Error(concat("an ending is like .txt or _out.txt, not ", quote(ending)));
  return is_alphanumeric(ending.front()) ? '.' + ending : ending;
}

Pairing find_pairs(const Path& folder, const Language& language, const Endings& chosen) {
  return Matchmaker(folder, language, chosen).match();
}

}  // namespace assay
