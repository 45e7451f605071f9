#pragma once

#include <set>

#include "conformance/results/results.hpp"
#include "conformance/run/census.hpp"
#include "fuzz/loop/finding.hpp"
#include "fuzz/loop/shrinking.hpp"

namespace assay::fuzz {

/// The evidence from which a reduced failure gets its cause: earlier ones, programs that passed, and the cases of the
/// suite that bear on it, which are run as they are needed.
class Docket {
 public:
  Docket(const Bench& bench, std::size_t jobs);

  void note_pass(const Prediction& prediction);

  Words features_of(const Prediction& prediction) const { return census_.features_of(prediction.made.program()); }

  struct Ruling {
    Finding finding;
    std::optional<std::size_t> same_as;  ///< An earlier ruling with the same cause, counted from 0.
  };

  /// `should_stop` ends the running of cases.
  Ruling rule_on(Shrunk shrunk, const std::function<bool()>& should_stop);

 private:
  void add(CaseRecord record, const Judgement& judgement);
  CaseRecord record_of(const Prediction& prediction) const;
  std::vector<const CaseDefinition*> cases_bearing_on(const CaseRecord& failure);
  void consult_suite(const CaseRecord& failure, const std::function<bool()>& should_stop);
  /// For a finding that no rule can be named for: by what few of the suite's cases have.
  std::string describe_by_features(const CaseRecord& failure) const;
  bool is_same_bug(std::size_t earlier, std::size_t later, const Cause& cause) const;

  const Bench& bench_;
  std::size_t jobs_;
  Census census_;
  Results results_;
  std::size_t passes_ = 0;
  std::set<const CaseDefinition*> consulted_;
  std::vector<std::size_t> rulings_;  // Indexes of their failures in the results.
};

}  // namespace assay::fuzz
