#include "conformance/cli/man_page.hpp"

#include "conformance/builtin/built_in.hpp"
#include "conformance/cli/help.hpp"
#include "reference/core/command.hpp"

namespace assay {
namespace {

/// One line of text. Left alone, roff would print dashes and quotes that a shell does not take.
std::string roff_line(std::string_view text) {
  std::string line = replace_all(text, "\\", "\\e");
  for (const auto& [plain, escaped] :
       {std::pair("-", "\\-"), {"'", "\\(aq"}, {"`", "\\(ga"}, {"~", "\\(ti"}, {"^", "\\(ha"}, {"\"", "\\(dq"}}) {
    line = replace_all(line, plain, escaped);
  }
  return concat("\\&", line, '\n');
}

std::string roff_bold(std::string_view text) { return ".B " + roff_line(text); }

/// Each line is a paragraph, as in --help, unless it is indented: that is a command.
std::string roff_paragraphs(std::string_view text) {
  std::string roff;
  for (const std::string_view line : split_lines(text)) {
    if (!is_blank(line)) roff += line.starts_with(' ') ? ".IP\n" + roff_bold(trim(line)) : ".PP\n" + roff_line(line);
  }
  return roff;
}

std::string roff_subcommand(const Synopsis& synopsis) {
  std::string roff = concat(".SS assay ", roff_line(synopsis.name), roff_bold(synopsis.usage()),
                            roff_paragraphs(concat(synopsis.summary, ".\n", synopsis.details)));
  for (const Option& option : synopsis.all_options()) {
    roff += concat(".TP\n", roff_bold(trim(concat(option.name, ' ', option.value))), roff_line(option.help));
  }
  return roff;
}

std::string roff_reference() {
  std::string text(reference::about_command);
  for (const LanguageCode& built_in : built_ins())
    text += reference::describe_usage(built_in.interpreter().description());
  return roff_paragraphs(text);
}

}  // namespace

std::string man_page(const Subcommands& subcommands) {
  std::string page = ".TH ASSAY 1 \"\" \"assay " ASSAY_VERSION
                     "\"\n.nh\n.ad l\n"
                     ".SH NAME\nassay, assay\\-ref \\- test a language implementation, rule by rule\n"
                     ".SH SYNOPSIS\n.nf\n";
  for (const auto& subcommand : subcommands) page += roff_bold(subcommand->synopsis().usage());
  page += concat(roff_bold("assay [SUBCOMMAND] --help"), roff_bold("assay --version"),
                 roff_bold(reference::command_synopsis), ".fi\n.SH DESCRIPTION\n", roff_line(about_assay),
                 ".SH SUBCOMMANDS\n");
  for (const auto& subcommand : subcommands) page += roff_subcommand(subcommand->synopsis());
  return concat(page, ".SH EXIT STATUS\n", roff_line(about_exit_status), ".SH ASSAY\\-REF\n", roff_reference());
}

}  // namespace assay
