#pragma once

#include <map>

#include "conformance/common/names.hpp"
#include "conformance/common/text.hpp"

namespace assay {

enum class MutantStatus { NotBuilt, Killed, KilledByNewTest, NoDifference };
inline constexpr Names<MutantStatus, 4> mutant_statuses{
    "status", {"not-built", "killed", "killed-by-new-test", "no-difference-found"}};

struct MutantRecord {
  std::string file;
  std::size_t line = 0;
  std::string kind;
  std::string before;  ///< The line of source.
  std::string after;
  MutantStatus status = MutantStatus::NotBuilt;
  std::string rule;                ///< Of the test that kills it, if that is a rule of a specification.
  std::vector<std::size_t> tests;  ///< The new ones that kill it, the smallest first.
};

struct NewTestRecord {
  std::string id;
  std::string file;
  std::string program;
  std::string output;
  std::string ending;  ///< "a dynamic error"; empty for a valid program.
};

struct MutantCounts {
  std::size_t not_built = 0;
  std::size_t killed = 0;
  std::size_t killed_by_new_tests = 0;
  std::size_t no_difference = 0;

  void add(MutantStatus status) {
    not_built += status == MutantStatus::NotBuilt ? 1 : 0;
    killed += status == MutantStatus::Killed ? 1 : 0;
    killed_by_new_tests += status == MutantStatus::KilledByNewTest ? 1 : 0;
    no_difference += status == MutantStatus::NoDifference ? 1 : 0;
  }
  std::size_t built() const { return killed + killed_by_new_tests + no_difference; }
  double percent_of_built(std::size_t count) const {
    return built() == 0 ? 0 : 100.0 * static_cast<double>(count) / static_cast<double>(built());
  }
};

/// What `assay mutate` found.
struct MutationResults {
  std::string suite;
  std::string reference;
  std::uint64_t seed = 0;
  std::size_t cases = 0;
  std::size_t possible = 0;  ///< Mutants, of which `mutants` may be a sample.
  std::size_t programs = 0;  ///< That were tried on the survivors.
  bool interrupted = false;
  std::vector<MutantRecord> mutants;  ///< In the order of the sources.
  std::vector<NewTestRecord> tests;
  std::vector<std::pair<std::string, std::string>> rules;  ///< Ids and headings.
  std::string run_new_tests;                               ///< A command.

  /// Of one rule, or of all.
  MutantCounts counts(const std::string& rule = "") const {
    MutantCounts sum;
    for (const MutantRecord& mutant : mutants) {
      if (rule.empty() || mutant.rule == rule) sum.add(mutant.status);
    }
    return sum;
  }
};

}  // namespace assay
