#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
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

struct Stage {
  std::string name;
  std::string derived_from;  ///< The stage whose cases this one checks without running, if any.
  bool late_syntax_errors = false;
  std::optional<Comparison> compare;
  std::vector<Words> then;  ///< Commands that follow the implementation's, as a compiler's output needs.
};

struct Dialect {
  std::string name;
  std::string description;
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
  std::vector<Dialect> dialects;  ///< The language itself first.
  Specification spec;
  Pattern comments;                  ///< What a comment looks like, so that its words are not taken for the program's.
  std::optional<Words> not_printed;  ///< What its cases print after their faults, unless they say otherwise.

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

/// Reads the decoded text of a language.toml. The specification is left empty.
Language parse_language(std::string_view text, const Path& file);

/// Reads language.toml and spec.md in `folder`.
Language load_language(const Path& folder);

}  // namespace assay
