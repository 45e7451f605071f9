#include "conformance/judge/profile.hpp"

#include "conformance/common/text.hpp"
#include "conformance/common/tool_messages.hpp"

namespace assay {
namespace {

bool has_usual_words(std::string_view line) {
  static const Pattern& words = tool_message("error_words");
  static const Pattern& denial = tool_message("no_errors");
  return words.occurs_in(line) && !denial.occurs_in(line);
}

std::string describe_way(const Profile& profile) {
  switch (profile.via) {
    case Via::File: return "takes a file's name";
    case Via::FullPath: return "takes a file's full path, as it must if it changes folder";
    case Via::Stem: return "takes a file's name without its extension";
    case Via::FixedName: return concat("reads the file ", printable(profile.file_name));
    case Via::StandardInput: return "reads the program from standard input";
    case Via::Argument: break;
  }
  return "takes the program's text as an argument";
}

std::string describe_errors(const Profile& profile) {
  Words signs;
  if (profile.exit_status == ExitRule::Always) signs.emplace_back("an exit status");
  if (profile.stream == Stream::Stdout) signs.emplace_back("a message on standard output");
  if (profile.stream == Stream::Stderr) signs.emplace_back("a message on standard error");
  if (profile.stream == Stream::Both) signs.emplace_back("a message on either stream");
  if (signs.empty()) return "was not seen to signal an error";
  return "signals an error by " + join(signs, " and ");
}

}  // namespace

bool Profile::looks_like_message(std::string_view line) const {
  if (pattern.occurs_in(line)) return true;
  if (!usual_words || !has_usual_words(line)) return false;
  std::string rest(line);
  for (const std::string_view harmless : ordinary.find_all(line)) rest = replace_all(rest, harmless, " ");
  return rest.size() == line.size() || has_usual_words(rest);
}

const Pattern& Profile::usual_crash() {
  static const Pattern pattern(concat(tool_message("uncaught_exception").source(), '|', native_crash().source()));
  return pattern;
}

const Pattern& Profile::native_crash() { return tool_message("native_crash"); }

std::string describe(const Profile& profile) {
  Words parts{describe_way(profile), describe_errors(profile)};
  if (profile.exit_status == ExitRule::Ignored) parts.emplace_back("its exit status means nothing");
  if (profile.exit_status == ExitRule::Constant) parts.emplace_back("never exits with 0");
  if (!profile.banner_before.empty() || !profile.banner_after.empty() || !profile.ignore.empty()) {
    parts.emplace_back("prints a banner, which is ignored");
  }
  if (!profile.prompt.empty())
    parts.push_back(concat("prints the prompt ", quote(profile.prompt), ", which is ignored"));
  if (profile.line_base == 0) parts.emplace_back("counts lines from 0");
  return join(parts, "; ");
}

}  // namespace assay
