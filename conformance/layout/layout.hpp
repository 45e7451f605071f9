#pragma once

#include <array>

#include "conformance/layout/globs.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// What a file or a folder beside a program holds.
enum class Role { Output, Errors, Status, Fault, Input, Arguments, Keys, Files, FilesAfter, Alternatives };
inline constexpr Names<Role, 10> roles{
    "key", {"stdout", "stderr", "status", "error", "stdin", "args", "meta", "files", "files_after", "also"}};

constexpr bool is_a_folder(Role role) { return role >= Role::Files; }

template <class Value>
struct ByRole : std::array<Value, roles.names.size()> {
  Value& operator[](Role role) { return this->at(static_cast<std::size_t>(role)); }
  const Value& operator[](Role role) const { return this->at(static_cast<std::size_t>(role)); }
};

/// What a line of a program says, if it matches.
struct LineRule {
  enum class Meaning { Output, Errors, Status, Input, Arguments, Syntax, Static, Dynamic, Skip, NoTest, Malformed };

  Pattern pattern;
  Meaning meaning = Meaning::Output;
  std::string dialect;
  std::optional<int> status;
  bool joined = false;  ///< Whether the lines of input have no line feed after the last.
  std::string write;    ///< How `assay record` writes one.

  /// None for a meaning that is no error.
  Fault fault() const;
};

inline constexpr Names<LineRule::Meaning, 11> line_meanings{
    "meaning",
    {"stdout", "stderr", "status", "stdin", "args", "syntax", "static", "dynamic", "skip", "no-test", "malformed"}};

/// What holds for the programs whose paths match. A later rule overrides an earlier one. Its texts may hold $1, for a
/// group of the pattern, and {TABLE} or {TABLE.KEY}.
struct PathRule {
  Pattern pattern;  ///< Empty for all.
  Pattern content;  ///< If not empty, it holds only for programs that match.
  Pattern lacking;  ///< Likewise, only for those that do not.
  Words tables;     ///< If any, it holds only for programs that one of them lists.
  Words stages;     ///< Empty for all.

  std::optional<std::string> rule;
  std::optional<std::string> obligation;
  std::optional<std::vector<Fault>> outcomes;  ///< Any one will do.
  std::optional<std::string> status;
  std::optional<std::string> output;
  std::optional<std::string> errors;
  std::optional<bool> any_output;
  std::optional<bool> optional;
  std::optional<bool> hidden;
  std::optional<Words> args;
  std::optional<Words> flags;
  std::optional<Words> absent;
  std::optional<std::vector<Words>> then;
  std::optional<std::string> remark;
  FilePlace place;
};

/// How one kind of outcome shows.
struct OutcomeForm {
  std::optional<int> status;
  bool any_status = false;
  bool signal = true;
  Pattern form;
  bool only_diagnostics = false;
};

/// A JSON file that has an entry for each program, by its path.
struct TableSource {
  std::string file;    ///< From the suite's top.
  std::string within;  ///< The member of the file that is the table, if it is not the whole.
  FilePlace place;
};

struct LayoutDialect {
  Dialect dialect;
  Globs skip;
};

struct LayoutMilestone {
  Milestone milestone;
  Globs only;
  Globs skip;   ///< With those of the milestones after it.
  Words flags;  ///< For every test, in place of its own.
};

/// How a folder of tests is arranged. docs/layouts.md describes each member.
struct Layout {
  std::string name;
  Words programs;  ///< Endings. If there are none, the commonest is taken.
  Globs skip;
  Globs reserved;  ///< Programs that only a milestone's `only` selects.
  Globs support;
  std::string top;
  std::string landmark;
  Words siblings;
  Pattern comments;
  bool keep_bytes = false;
  std::string print_statement;
  std::string print_output;

  ByRole<Words> beside;
  std::vector<LineRule> lines;
  Pattern runs;  ///< Each match in a program is an input and its output.
  std::string run_prefix;
  std::vector<PathRule> paths;
  std::map<std::string, TableSource, std::less<>> tables;
  Pattern cut_from_keys;
  std::map<Fault, OutcomeForm> outcomes;

  Path file;                 ///< The one that it was read from.
  bool is_borrowed = false;  ///< Whether the folder lacks its landmark or its programs.
  bool is_partial = false;   ///< Whether it only adds to whichever layout the folder is recognised to have.
  std::vector<Stage> stages{{.name = "run", .exact = true}};
  std::vector<LayoutDialect> dialects;  ///< The usual one first, if there are any.
  std::vector<LayoutMilestone> milestones;
};

}  // namespace assay
