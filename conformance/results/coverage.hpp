#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "conformance/spec/specification.hpp"

// All that a coverage report may know. Text from cases and programs is cut short and printable, but not escaped.
namespace assay {

enum class Basis {
  Traces,    ///< The suite's cases, as the reference traced them.
  Programs,  ///< Someone's plain test files, as the reference traced them.
  Tags,      ///< The rules that the cases are filed under: a claim, not a measurement.
};
inline constexpr Names<Basis, 3> bases{"basis", {"traces", "programs", "tags"}};

/// A case, or a plain test file.
struct Witness {
  std::string id;  ///< The case's id, or the file's path.
  FilePlace place;
  std::string program;
  Kind kind = Kind::Behaviour;
  bool shows_phase = true;                  ///< Whether an error in the other phase would fail it.
  std::vector<std::optional<bool>> passes;  ///< For each of Coverage::implementations that ran it.
};

struct ObligationCoverage {
  Obligation obligation;                ///< For a rule that lists none, one that stands for the rule, with its id.
  std::vector<std::size_t> reached_by;  ///< Indexes of witnesses: those filed under it first.
  std::size_t own = 0;                  ///< How many are filed under it.
  bool hides_phase = false;             ///< Whether it is a mark, and none of those could show its phase.

  bool is_met() const { return !reached_by.empty() && !hides_phase; }
};

struct RuleCoverage {
  Rule rule;
  std::vector<ObligationCoverage> obligations;  ///< Only those that the chosen stage and dialect can reach.
  std::vector<std::size_t> tests;               ///< Indexes of all the witnesses that test it.
};

struct MutantOutcome {
  std::string id;  ///< "16.first-negative/clamped-to-zero".
  std::string obligation;
  std::string killed_by;  ///< A witness's id; empty if the mutant survives.
  std::string blamed;     ///< The rule that a report on it leads with; empty if it survives, or blame is not measured.
  bool blame_is_right = false;
};

struct Coverage {
  std::string language;
  std::string specification;  ///< The whole document, in Markdown.
  Basis basis = Basis::Traces;
  std::vector<Witness> witnesses;
  std::vector<RuleCoverage> rules;
  std::optional<std::vector<MutantOutcome>> mutants;
  Words notes;  ///< Sentences that every report shows.
  RuleHeadings headings;
  std::vector<Group> chapters;
  Words implementations;  ///< Whose results are shown.
  Words stray_tags;       ///< A sentence for each.
  bool has_own_notation = true;
};

struct Share {
  std::size_t part = 0;
  std::size_t whole = 0;

  void add(bool counts) {
    part += counts ? 1 : 0;
    ++whole;
  }
  bool is_all() const { return part == whole; }
  double percent() const { return whole == 0 ? 100 : 100 * static_cast<double>(part) / static_cast<double>(whole); }

  /// "97 of 120 (80.8%)". It never rounds up to 100%.
  std::string text() const;
};

/// Obligations reached.
struct Reach {
  Share all;
  Share required;
  std::array<Share, 5> by_kind;

  void add(const RuleCoverage& rule);
};

/// The tests of some rules, each counted once.
struct TestCounts {
  TestCounts(const Coverage& coverage, const std::vector<const RuleCoverage*>& rules);

  std::size_t all = 0;
  std::array<std::size_t, 5> by_kind{};
  struct Passed {
    Share all;
    std::array<Share, 5> by_kind;
  };
  std::vector<Passed> passed;  ///< By implementation.
  Reach reach;
};

/// The rules of each chapter that has any.
std::vector<std::pair<const Group*, std::vector<const RuleCoverage*>>> chapters_of(const Coverage& coverage);

Reach reach_of(const RuleCoverage& rule);
Reach reach_of(const Coverage& coverage);
Share killed_of(const std::vector<MutantOutcome>& mutants);

/// Of the mutants whose blame was measured, those where it is right.
Share blamed_rightly(const std::vector<MutantOutcome>& mutants);

}  // namespace assay
