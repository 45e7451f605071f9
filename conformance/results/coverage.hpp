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
};

struct ObligationCoverage {
  Obligation obligation;                ///< For a rule that lists none, one that stands for the rule, with its id.
  std::vector<std::size_t> reached_by;  ///< Indexes of witnesses: those filed under it first.
  std::size_t own = 0;                  ///< How many are filed under it.
};

struct RuleCoverage {
  Rule rule;
  std::vector<ObligationCoverage> obligations;  ///< Only those that the chosen stage and dialect can reach; never none.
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
  std::string specification;  ///< The whole of spec.md.
  Basis basis = Basis::Traces;
  std::vector<Witness> witnesses;
  std::vector<RuleCoverage> rules;
  std::optional<std::vector<MutantOutcome>> mutants;
  Words notes;  ///< Sentences that every report shows.
  RuleHeadings headings;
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

Reach reach_of(const RuleCoverage& rule);
Reach reach_of(const Coverage& coverage);
Share killed_of(const std::vector<MutantOutcome>& mutants);

/// Of the mutants whose blame was measured, those where it is right.
Share blamed_rightly(const std::vector<MutantOutcome>& mutants);

}  // namespace assay
