#pragma once

#include "conformance/cause/signature.hpp"

namespace assay::cause {

/// How a case stands to a suspect that it reaches. A bug fails each sort at a rate of its own.
enum Tie : std::size_t {
  OwnCase,  ///< It is filed under the suspect.
  Breaker,  ///< It is filed elsewhere, but its fault breaks the suspect.
  Other,
  Rejected,  ///< Any other that is rejected before it runs, if the suspect is about running.
};
constexpr std::size_t tie_count = Rejected + 1;

/// Something that could be wrong: an obligation, a rule that lists none, or with no traces a feature.
struct Suspect {
  std::string obligation;  ///< Empty unless it is one.
  std::string rule;
  std::size_t rule_number = 0;
  Kind kind = Kind::Behaviour;
  bool has_own_cases = false;
  bool is_narrowed = false;           ///< Whether only the programs with one trait count as reaching it.
  bool is_everywhere = false;         ///< Whether most cases reach it.
  bool fails_few = false;             ///< Whether hardly any of those fail.
  bool fails_most = false;            ///< Whether many valid cases reach it, and most of those fail.
  std::vector<std::size_t> failures;  ///< Those that reach it.
};

/// The valid cases of one obligation, or its faulty ones, that reach one suspect. They are written alike, so a bug
/// tends to fail all of them or none.
struct Batch {
  std::size_t suspect;
  Tie tie;
  std::size_t passes = 0;
};

struct Lead {
  std::size_t suspect;
  Tie tie;
  std::size_t batch = 0;
};

struct Failure {
  Row* row;
  Family family;
  std::size_t signature;  ///< Its number, as is the next.
  std::size_t loose_signature;

  std::vector<Lead> leads;  ///< Never empty. The first is what it is filed under, if anything.

  const Lead* lead_to(std::size_t suspect) const;
  std::size_t signature_for(const Suspect& suspect) const {
    return suspect.kind == Kind::Behaviour ? loose_signature : signature;
  }
};

struct Lineup {
  std::vector<Suspect> suspects;
  std::vector<Batch> batches;
  std::vector<Failure> failures;
};

/// The failures that are still open, and what they reach, unless its own cases all pass.
Lineup line_up(Casebook& book);

}  // namespace assay::cause
