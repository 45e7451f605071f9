#include "conformance/judge/profile_file.hpp"

#include <fmt/format.h>

#include "conformance/common/toml.hpp"

namespace assay {
namespace {

void read_program_table(const Toml& table, Profile& profile) {
  table.allow_only({"via", "file_name"});
  if (const auto via = table.find("via")) profile.via = ways.parse(via->text(), via->place());
  if (const auto name = table.find("file_name")) profile.file_name = name->text();
  if (!profile.file_name.empty() && !is_plain_name(profile.file_name)) {
    table.at("file_name").fail("a file's name has only letters, digits, '.', '-' and '_'");
  }
  if (profile.via == Via::FixedName && profile.file_name.empty()) table.fail("'fixed-name' needs the key 'file_name'");
}

void read_output_table(const Toml& table, Profile& profile) {
  table.allow_only({"banner_before", "banner_after", "prompt", "ignore", "crlf"});
  if (const auto before = table.find("banner_before")) profile.banner_before = before->pattern();
  if (const auto after = table.find("banner_after")) profile.banner_after = after->pattern();
  if (const auto prompt = table.find("prompt")) profile.prompt = prompt->text();
  if (const auto ignore = table.find("ignore")) {
    for (const Toml& item : ignore->is_text() ? std::vector{*ignore} : ignore->list()) {
      profile.ignore.push_back(item.pattern());
    }
  }
  if (const auto crlf = table.find("crlf")) profile.crlf = crlf->boolean();
}

void read_errors_table(const Toml& table, Profile& profile) {
  table.allow_only({"exit_status", "stream", "pattern", "usual_words", "any_phrase", "line_base", "crash", "ordinary"});
  if (const auto rule = table.find("exit_status")) profile.exit_status = exit_rules.parse(rule->text(), rule->place());
  if (const auto stream = table.find("stream")) profile.stream = streams.parse(stream->text(), stream->place());
  if (const auto pattern = table.find("pattern")) profile.pattern = pattern->pattern();
  if (const auto usual = table.find("usual_words")) profile.usual_words = usual->boolean();
  if (const auto phrase = table.find("any_phrase")) profile.any_phrase = phrase->boolean();
  if (const auto base = table.find("line_base")) profile.line_base = static_cast<int>(base->integer(0, 1));
  if (const auto crash = table.find("crash")) profile.crash = crash->pattern();
  if (const auto ordinary = table.find("ordinary")) profile.ordinary = ordinary->pattern();
}

}  // namespace

Profile parse_profile(std::string_view text, const std::string& file_name) {
  const Toml top = Toml::parse(text, file_name);
  top.allow_only({"format", "program", "output", "errors"});
  Profile profile;
  if (const auto table = top.find("program")) read_program_table(*table, profile);
  if (const auto table = top.find("output")) read_output_table(*table, profile);
  if (const auto table = top.find("errors")) read_errors_table(*table, profile);
  return profile;
}

std::string write_profile(const Profile& profile) {
  Words ignored;
  for (const Pattern& pattern : profile.ignore) ignored.push_back(toml_literal(pattern.source()));
  return fmt::format(
      R"(# An Assay profile: use it with --profile. Patterns have RE2 syntax, and an empty one matches nothing.
format = 1

[program]
# file, full-path, stem (its name without the extension), fixed-name, stdin or argument
via = "{}"
# The name of the program's file; empty for "program" and the language's extension.
file_name = {}

[output]
# The first match of each is cut from standard output.
banner_before = {}
banner_after = {}
# Text that is cut from the start of each line of standard output, as often as it stands there.
prompt = {}
# Lines to drop from both streams.
ignore = [{}]
# Whether lines end in CRLF.
crlf = {}

[errors]
# Whether an error gives an exit status other than 0: always or sometimes. With constant, valid programs
# give one too, and fail for it; ignored allows that.
exit_status = "{}"
# Where messages go: stdout, stderr, both or none.
stream = "{}"
# A line is a message if it matches this, or has one of the usual words, such as "error" or "invalid".
pattern = {}
usual_words = {}
# Text of ordinary output that has such a word.
ordinary = {}
# Whether any phrase in words that the program lacks is a message too.
any_phrase = {}
# The number that messages give the first line.
line_base = {}
# Text on standard error that shows a crash. The default knows uncaught exceptions; '' lets them count as rejections.
{}crash = {}
)",
      ways.of(profile.via), toml_string(profile.file_name), toml_literal(profile.banner_before.source()),
      toml_literal(profile.banner_after.source()), toml_string(profile.prompt), join(ignored, ", "), profile.crlf,
      exit_rules.of(profile.exit_status), streams.of(profile.stream), toml_literal(profile.pattern.source()),
      profile.usual_words, toml_literal(profile.ordinary.source()), profile.any_phrase, profile.line_base,
      profile.crash == Profile::usual_crash() ? "# " : "",
      toml_literal(profile.crash == Profile::usual_crash() ? "" : profile.crash.source()));
}

}  // namespace assay
