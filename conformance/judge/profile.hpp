#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/common/names.hpp"
#include "conformance/common/pattern.hpp"

namespace assay {

/// How a program reaches an implementation.
enum class Via { File, FullPath, Stem, FixedName, StandardInput, Argument };
inline constexpr Names<Via, 6> ways{"way", {"file", "full-path", "stem", "fixed-name", "stdin", "argument"}};

/// How far the exit status tells of an error.
enum class ExitRule {
  Always,     ///< Every error gives a status other than 0, so text on standard error alone is no rejection.
  Sometimes,  ///< Such a status is a rejection, and so is a message.
  Ignored,    ///< The user allows valid programs such a status too.
  Constant,   ///< Valid programs end with one too. That fails them, and it shows no error.
};
inline constexpr Names<ExitRule, 4> exit_rules{"value", {"always", "sometimes", "ignored", "constant"}};

enum class Stream { None, Stdout, Stderr, Both };
inline constexpr Names<Stream, 4> streams{"stream", {"none", "stdout", "stderr", "both"}};

/// How an implementation takes a program and signals errors. docs/formats.md describes each member.
struct Profile {
  Via via = Via::File;
  std::string file_name;

  Pattern banner_before;
  Pattern banner_after;
  std::string prompt;
  std::vector<Pattern> ignore;
  bool crlf = false;

  ExitRule exit_status = ExitRule::Sometimes;
  Stream stream = Stream::Stderr;  ///< Where messages go. One that looks like a message counts on either stream.
  Pattern pattern;                 ///< What a message looks like, besides the usual words.
  bool usual_words = true;
  bool any_phrase = false;  ///< Whether a phrase that the program has no words for is a message too.
  int line_base = 1;
  Pattern crash = usual_crash();
  Pattern ordinary;  ///< Text of its ordinary output that has one of the usual words.

  bool reports_on(Stream wanted) const { return stream == wanted || stream == Stream::Both; }
  bool looks_like_message(std::string_view line) const;
  bool operator==(const Profile&) const = default;

  /// What run-time systems and shells write when a program dies of a bug.
  static const Pattern& usual_crash();

  /// The same without uncaught exceptions.
  static const Pattern& native_crash();
};

/// For a stage that infers nothing: an error is a status other than 0, and no word is taken for a message.
inline Profile exact_profile() { return {.exit_status = ExitRule::Always, .usual_words = false}; }

/// One line for a person: "takes a file; errors: exit status, message on standard error".
std::string describe(const Profile& profile);

}  // namespace assay
