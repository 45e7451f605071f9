#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "conformance/common/files.hpp"
#include "conformance/common/pattern.hpp"
#include "conformance/common/shared_text.hpp"
#include "conformance/spec/specification.hpp"

namespace assay {

enum class Fault { None, Syntax, Static, Dynamic, StaticOrDynamic, Usage };
inline constexpr Names<Fault, 6> faults{"error", {"none", "syntax", "static", "dynamic", "static-or-dynamic", "usage"}};

Kind kind_of(Fault fault);

using Files = std::map<std::string, std::string>;

/// Lines that are sent to one process, each once it has shown its prompt.
struct Dialogue {
  Pattern prompt;
  bool on_terminal = false;
  Words lines;

  bool operator==(const Dialogue&) const = default;
};

/// What few cases need, and those of one suite mostly share.
struct Setup {
  std::vector<SharedText> prelude;         ///< Text that goes before the program, in its file.
  std::optional<std::size_t> shim_at = 0;  ///< Where in that the files of --prelude go, if anywhere.
  std::map<std::string, std::string> environment;
  std::string working_folder;  ///< Within the case's folder.
  bool merges_streams = false;
  std::shared_ptr<const std::map<std::string, Path>> support;  ///< Files that every case of a suite gets.

  std::string prelude_text() const;
  std::size_t prelude_lines() const;
  bool operator==(const Setup&) const = default;
};

/// What an implementation is given.
struct Input {
  SharedText program;  ///< Only a usage case has none.
  Words args;
  bool via_standard_input = false;  ///< Whatever the profile says.
  std::string standard_input;
  Files files;
  std::string path;                        ///< Of the program's file, in the case's folder. Empty for the usual name.
  std::optional<std::vector<Words>> then;  ///< Its own steps, in place of the stage's.
  std::map<std::string, Path> neighbours;  ///< More files, which are read from the suite when they are needed.

  std::shared_ptr<const Setup> special;      ///< Null for the usual.
  std::shared_ptr<const Dialogue> dialogue;  ///< If the program is one line of it...
  std::size_t turn = 0;                      ///< ...the number of those that come before.

  const Setup& setup() const;

  /// The files, the neighbours and the support files.
  Files all_files() const;

  /// The prelude and the program.
  std::string whole_program() const { return setup().prelude_text() + std::string(program.view()); }

  bool operator==(const Input& other) const;
};

/// One error that an implementation must report. What is left out may be anything.
struct ExpectedError {
  std::optional<std::size_t> line;
  Pattern message;
  std::optional<std::string> text;  ///< Word for word.

  bool operator==(const ExpectedError&) const = default;
};

/// One right result. docs/formats.md describes each member.
struct Expectation {
  std::string output;
  Fault fault = Fault::None;
  std::vector<ExpectedError> diagnostics;
  std::map<std::string, std::optional<std::string>> files_after;  ///< No content: the file must not exist.
  std::optional<int> status;
  std::optional<std::string> errors;  ///< The whole of standard error.
  Pattern form;                       ///< How a diagnostic stands among the messages: groups `line` and `text`.
  bool only_diagnostics = false;      ///< Whether any other text on standard error is wrong.
  bool any_output = false;
  bool any_status = false;
  bool signal = true;                ///< Whether a death by signal N meets a status of 128+N.
  std::optional<Words> not_printed;  ///< Lines that show the program ran past its fault.
  Pattern output_pattern;  ///< If not empty, the output must have a match, and `output` only shows what that may be.

  /// The line of its first diagnostic.
  std::optional<std::size_t> line() const { return diagnostics.empty() ? std::nullopt : diagnostics.front().line; }

  bool operator==(const Expectation&) const = default;
};

/// Whether it says in what words an error is to be reported.
bool demands_wording(const Expectation& expected);

/// A case as it stands in one stage and one dialect.
struct Case {
  std::string id;
  std::string rule;
  std::string obligation;  ///< The full id, or empty if the case names none.
  Kind kind = Kind::Behaviour;
  bool required = true;
  bool probe = false;
  bool hidden = false;   ///< From students, who see only its rule and its verdict.
  bool derived = false;  ///< Taken from another stage, so it need not exercise its obligation in this one.
  Input input;
  std::vector<Expectation> expectations;  ///< Never empty. Any one will do.
  FilePlace place;

  /// The id without its rule's, if it starts with that.
  std::string_view name() const {
    return std::string_view(id).substr(id.starts_with(rule + '/') ? rule.size() + 1 : 0);
  }
  const Expectation& expected() const { return expectations.front(); }
  std::string_view program() const { return input.program.view(); }
};

using Cases = std::vector<Case>;

}  // namespace assay
