#include "conformance/cli/help.hpp"

#include "conformance/cli/installation.hpp"
#include "conformance/report/common/layout.hpp"

namespace assay {
namespace {

std::string help_entry(const std::string& term, std::string_view meaning, std::size_t margin) {
  const bool fits = term.size() + 4 <= margin;
  return concat("  ", fits ? fit(term, margin - 2) : concat(term, '\n', std::string(margin, ' ')),
                wrapped(meaning, margin));
}

}  // namespace

std::string general_help(const Subcommands& subcommands) {
  std::string text =
      concat(wrapped(about_assay, 0),
             "\nUsage: assay SUBCOMMAND [ARGUMENT...]\n       assay SUBCOMMAND --help\n       assay --version\n\n");
  for (const auto& subcommand : subcommands) {
    const Synopsis synopsis = subcommand->synopsis();
    text += help_entry(synopsis.name, synopsis.summary, 14);
  }
  return concat(text, "\nLanguages: ", join(shipped_languages(), ", "), ", or the path of a folder of tests.\n",
                "Exit status: ", wrapped(about_exit_status, 13),
                "\nTo start: assay run slice -- ./mine, or assay run tests -- ./mine\n");
}

std::string help_for(const Synopsis& synopsis) {
  std::string text = concat("Usage: ", synopsis.usage(), "\n\n", wrapped(synopsis.summary + '.', 0), '\n');
  for (const std::string_view line : split_lines(synopsis.details)) text += wrapped(line, 0);
  text += '\n';
  for (const Option& option : synopsis.all_options()) {
    text += help_entry(option.value.empty() ? option.name : concat(option.name, ' ', option.value), option.help, 26);
  }
  return text;
}

}  // namespace assay
