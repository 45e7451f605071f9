#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/spec/specification.hpp"

namespace assay {

/// The name of the language itself, among its dialects.
inline constexpr std::string_view default_dialect = "default";

/// For a stage whose output is judged by some of its words alone.
struct Comparison {
  Pattern extract;
  Words ignore;
  Words lenient;  ///< Ignored too, except under --strict.
  std::map<std::string, std::string, std::less<>> aliases;
};

enum class Likeness { Bytes, Lines, Words, Json, TypedJson, Html };
inline constexpr Names<Likeness, 6> likenesses{"way to compare",
                                               {"bytes", "lines", "words", "json", "typed-json", "html"}};

/// When an output counts as the expected one.
struct Matching {
  Likeness likeness = Likeness::Bytes;
  Words ignored_keys;           ///< Of JSON objects, at any depth.
  bool spare_line = false;      ///< Whether one empty line at the end is forgiven, among lines.
  bool open_last_line = false;  ///< Whether an expected text may lack its last line feed, as one typed by hand does.
  Words checker;                ///< A command that decides in place of all that.
  Path checker_origin;

  bool is_json() const { return likeness == Likeness::Json || likeness == Likeness::TypedJson; }
};

struct Stage {
  std::string name;
  std::string derived_from;  ///< The stage whose cases this one checks without running, if any.
  bool late_syntax_errors = false;
  std::optional<Comparison> compare;
  std::vector<Words> then;  ///< Commands that follow the implementation's, as a compiler's output needs.
  Matching matching;
  bool exact = false;  ///< Whether nothing is inferred: the output is all the program's, and an error has a status.
  double least_seconds = 0;           ///< For one program.
  bool takes_standard_input = false;  ///< Whether that is the first way of passing a program to be tried.
  bool allows_exceptions =
      false;  ///< Whether an uncaught exception is how the language reports an error, and so no crash.
};

struct Dialect {
  std::string name;
  std::string description;
};

/// A part of a suite that an unfinished implementation is held to.
struct Milestone {
  std::string name;
  std::string dialect;  ///< Empty for any.
};

/// What a language's folder holds, its cases aside.
struct Language {
  std::string name;
  std::string extension;
  Words other_extensions;
  Path folder;
  Path suite;
  Words reference;                ///< The command of an outside reference implementation, if there is one.
  std::vector<Stage> stages;      ///< The default one first.
  std::vector<Dialect> dialects;  ///< The usual one first, which "default" stands for.
  Specification spec;
  std::string layout;  ///< The name or the file of the suite's layout, if it is not made of case files.
  std::vector<Milestone> milestones;
  Pattern comments;                  ///< What a comment looks like, so that its words are not taken for the program's.
  std::optional<Words> not_printed;  ///< What its cases print after their faults, unless they say otherwise.
  /// For a suite in place: the real paths of its tests and their partners, which no case is shown but as its own.
  std::shared_ptr<const std::unordered_set<std::string>> test_files;

  // An unknown name is an Error that lists the choices.
  const Stage& stage(std::string_view stage_name) const;
  const Dialect& dialect(std::string_view dialect_name) const;
};

/// What an implementation is held to: one stage of a language, in one dialect.
struct Setting {
  const Language& language;
  const Stage& stage;
  std::string dialect;
  bool strict = false;  ///< Whether optional rules count.
};

class Toml;

inline constexpr std::array<std::string_view, 7> stage_keys{
    "exceptions_are_errors", "late_syntax_errors", "compare", "ignore_keys", "checker", "then", "timeout"};

/// Reads those keys, which a layout has too. A checker's paths start at `origin`.
void read_stage_keys(const Toml& table, const Path& origin, Stage& stage);

/// Reads the decoded text of a language.toml. The specification is left empty.
Language parse_language(std::string_view text, const Path& file);

/// Reads language.toml and spec.md in `folder`.
Language load_language(const Path& folder);

}  // namespace assay
