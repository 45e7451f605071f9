#pragma once

#include "conformance/cause/signature.hpp"

namespace assay::cause {

/// How a case stands to a candidate that it reaches. A bug fails each sort at a rate of its own.
enum Relation : std::size_t {
  OwnCase,  ///< It is filed under the candidate.
  Breaker,  ///< It is filed elsewhere, but its fault breaks the candidate.
  Other,
  Rejected,  ///< Any other that is rejected before it runs, if the candidate is about running.
};
constexpr std::size_t relation_count = Rejected + 1;

/// Something that could be wrong: an obligation, or a rule that lists none.
struct Candidate {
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

/// The valid cases of one obligation, or its faulty ones, that reach one candidate. They are written alike, so a bug
/// tends to fail all of them or none.
struct Batch {
  std::size_t candidate;
  Relation relation;
  std::size_t passes = 0;
};

struct Link {
  std::size_t candidate;
  Relation relation;
  std::size_t batch = 0;
};

struct Failure {
  Row* row;
  Family family;
  std::size_t signature;  ///< Its number, as is the next.
  std::size_t loose_signature;

  std::vector<Link> links;  ///< Never empty. The first is what it is filed under, if anything.

  const Link* link_to(std::size_t candidate) const;
  std::size_t signature_for(const Candidate& candidate) const {
    return candidate.kind == Kind::Behaviour ? loose_signature : signature;
  }
};

struct SearchProblem {
  std::vector<Candidate> candidates;
  std::vector<Batch> batches;
  std::vector<Failure> failures;
};

/// The failures that are still open, and what they reach, unless its own cases all pass.
SearchProblem search_problem_of(EvidenceTable& table);

}  // namespace assay::cause
