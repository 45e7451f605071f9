#pragma once

#include <functional>
#include <map>

#include "conformance/coverage/traced_suite.hpp"
#include "conformance/oracle/in_process.hpp"

namespace assay::mixes {

/// A bug, as what it does to the runs of a suite.
struct Bug {
  std::string name;
  Words rules;                     ///< Blaming any of these names it.
  std::optional<Symptom> symptom;  ///< So does a habit with this symptom.

  /// For a mutant or a missing feature: the runs that it changes, by case.
  std::map<std::size_t, Observation> changed;
  /// For a habit: what it does to any run.
  std::function<void(const Case&, Observation&)> habit;
  bool is_missing_feature = false;
};

/// Only those that alone fail a case of the plan.
struct Bugs {
  std::vector<Bug> mutants;
  std::vector<Bug> missing_features;
  std::vector<Bug> habits;
};

/// `right` has the reference's run of each case.
Bugs bugs_of(const LanguageCode& code, const Plan& plan, const std::vector<TracedRun>& right, const Profile& profile);

/// A case's run under several bugs. Of those that change it, the one that shows first has its way; then habits act.
Observation run_with(const std::vector<const Bug*>& bugs, std::size_t index, const Case& given,
                     const Observation& right);

}  // namespace assay::mixes
