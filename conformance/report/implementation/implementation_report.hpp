#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/report/common/layout.hpp"
#include "conformance/results/score.hpp"

// What the formats say alike about one implementation.
namespace assay {

/// What a case's result means for the run, gravest first. The first three fail it.
enum class Standing { Failed, UnexpectedPass, Unrun, Known, Differs, Skipped, Passed };

constexpr bool fails_run(Standing standing) { return standing <= Standing::Unrun; }

/// Whether there is an expected and an actual result to compare.
constexpr bool has_evidence(Standing standing) {
  return standing == Standing::Failed || standing == Standing::Known || standing == Standing::Differs;
}

class ImplementationReport {
 public:
  /// Keeps references to both.
  ImplementationReport(const Results& run, const Implementation& tested);

  const Results& results;
  const Implementation& implementation;
  Summary summary;

  /// It refers to this.
  Scorecard scorecard() const { return {results, implementation, summary}; }

  bool has_problem() const { return !implementation.problem.empty(); }
  std::string_view problem_summary() const;
  std::string_view problem_evidence() const;

  std::string_view outcome() const { return summary.outcome(); }

  /// The blame and then the score, or else the problem, on one line.
  std::string headline() const;

  /// The outcome, the name and the headline; then the causes and the notes, or the problem's evidence.
  /// No line starts with text from the subject.
  std::string overview() const;

  /// "T2 (3), D1 (1)": the rules with cases that fail but do not count. Empty if there is a problem.
  std::string optional_differences() const;

  bool is_blamed(const Rule& rule) const { return blamed_.contains(rule.id); }

  /// In Markdown: "Rule 20: Slice bounds lie inside the string", or "`*` is not implemented (rule 15)".
  std::string heading_of(const Cause& cause) const;
  /// In a few plain words: the rule's id, or the title if there is no rule.
  static std::string label_of(const Cause& cause);
  /// The text, in Markdown, of its obligations that seem broken.
  Words quotations_of(const Cause& cause) const;
  /// A sentence, if other rules would explain it as well, or it may be several bugs.
  static std::string doubt_of(const Cause& cause);

  /// "3 failures of its own; as a consequence, cases of 16 (2), 17 (1)".
  std::string extent_of(const Cause& cause) const;

  /// The other rules whose cases a cause fails, and how many of each.
  std::vector<std::pair<const Rule*, std::size_t>> consequences_of(const Cause& cause) const;

  /// The rules with cases: the blamed ones first, and then in the specification's order.
  std::vector<const RuleSummary*> rules_by_blame() const;

  // Cases are given by their indexes. "By blame" is the order of the causes, and then that of Standing.
  std::vector<std::size_t> cases_by_blame() const;
  std::vector<std::size_t> cases_by_blame(const RuleSummary& rule) const;

  Standing standing(std::size_t index) const;

  /// What a counted failure is best put down to; null for any other case.
  const Cause* cause_of(std::size_t index) const { return cause_of_[index]; }
  bool is_blamed_on(std::size_t index, const Rule& rule) const {
    return cause_of_[index] != nullptr && cause_of_[index]->rule == rule.id;
  }

  /// "missed a dynamic error (a consequence of rule 20)". Empty for a pass.
  std::string symptom(std::size_t index) const;

  /// What is wrong with a case of a cause, as far as that cause goes.
  std::string proof_of(const Cause& cause, std::size_t index) const;

  /// A failure as it is best shown: shrunk, if it was.
  std::pair<const CaseRecord&, const CaseResult&> shown(std::size_t index) const;
  /// The case's id, and whether what is shown of it is shrunk.
  std::string name_of(std::size_t index) const;

  /// The details of a cause and each of its proofs, as failure() gives them.
  std::string proofs(const Cause& cause) const;

  /// The id and the symptom, and beneath them describe_failure().
  std::string failure(std::size_t index) const;

 private:
  std::vector<std::size_t> sorted_by_blame(std::vector<std::size_t> indexes) const;

  std::vector<const Cause*> cause_of_;
  std::vector<std::size_t> rank_;
  std::map<std::string_view, std::size_t> blamed_;  // From a rule to its place among the causes.
};

/// The cases of a rule that count, or if it has none the optional ones.
const VerdictCounts& shown_tally(const RuleSummary& rule);

}  // namespace assay
