#include "conformance/judge/profile.hpp"

#include "conformance/common/text.hpp"

namespace assay {
namespace {

bool has_usual_words(std::string_view line) {
  static const Pattern words(
      R"((?i)error\b|\berror|exception\b|\b(invalid|illegal|unexpected|unrecogni[sz]ed|undeclared|cannot|can't|usage:))"
      R"(|\b(expected|missing|unknown|undefined|unable to|could not|too many) \S|\bnot (found|declared|defined)\b)"
      R"(|^(line )?\d+(:\d+)?: +[a-z])");
  static const Pattern denial(
      R"((?i)\b(no|0|zero|without|for) (\w+ )?errors?\b|\berrors?(\(s\)|_count)?["']? ?[:=] *(0|\[ *\]|null|nil|none|false) *([,;)}\]]|$))");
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
  static const Pattern pattern(
      // Python, Java, Node.js, Deno, Go, Rust
      R"((?m)^(?:Traceback \(most recent call last\)|Exception in thread "|Node\.js v\d|error: Uncaught )"
      R"(|goroutine \d+ .*\[running|thread '.*panicked at)"
      // C++, OCaml, C#, Dart, Lua, Haskell, Racket, Julia, Erlang, Elixir
      R"(|terminate called |Fatal error: exception |(?i:Unhandled exception)[.:]|stack traceback:|CallStack \(from )"
      R"(| +context\.\.\.:$|Stacktrace:$|escript: exception |\*\* \(\w+Error\) )"
      // Ruby, Perl, PHP, Haskell again, Nim, Zig, D, Pascal
      R"(|.*\.rb:\d+:in .*\([\w:]+(?:Error|Exception)\)$)"
      R"(|(?:Can't (?:call|locate|use|modify)|Undefined subroutine|Illegal (?:division|modulus)|Not an? \w+ reference).* at \S+ line \d+)"
      R"(|(?:PHP )?Fatal error: +Uncaught |\S+: .*(?:Non-exhaustive patterns in|Prelude\.\S+: )|Error: unhandled exception: )"
      R"(|thread \d+ panic: |core\.exception\.\w+@|Runtime error \d+ at \$)|)" +
      native_crash().source());
  return pattern;
}

const Pattern& Profile::native_crash() {
  // Sanitizers, the C library and shells
  static const Pattern pattern(
      R"((?m)==\d+==(?:ERROR|WARNING): \w+Sanitizer|\.(?:c|cc|cpp|h|hpp):\d+:\d+: runtime error: )"
      R"(|^(?:free|malloc|munmap_chunk)\(\): |^double free|Segmentation fault|\(core dumped\)|^Aborted$)");
  return pattern;
}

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
