#pragma once

#include <array>

#include "conformance/cause/casebook.hpp"

namespace assay::cause {

/// How a case stands to a suspect that it reaches. A bug fails each sort at a rate of its own.
enum Tie : std::size_t { OwnCase, OtherValid, OtherFaulty };
using ByTie = std::array<double, 3>;

/// Symptoms that one bug may well show together are one family.
enum Family : std::size_t { WrongText, Stops, Overlooks, Delays, RunsOn, Dies, Misreports };

/// Something that could be wrong: an obligation, a rule that lists none, or with no traces a feature.
struct Suspect {
  std::string obligation;  ///< Empty unless it is one.
  std::string rule;
  std::size_t rule_number = 0;
  Kind kind = Kind::Behaviour;
  ByTie passes{};
  bool has_own_cases = false;
  bool is_narrowed = false;           ///< Whether only the programs with one trait count as reaching it.
  bool is_everywhere = false;         ///< Whether most cases reach it.
  bool fails_few = false;             ///< Whether under a twentieth of those fail as its own do.
  std::vector<std::size_t> failures;  ///< Those that reach it.
};

struct Lead {
  std::size_t suspect;
  Tie tie;
};

struct Failure {
  Row* row;
  Family family;
  std::size_t signature;        ///< The same for the same family and message.
  std::size_t loose_signature;  ///< The same too for every dynamic error that is missed, as a wrong value may hide any.

  std::vector<Lead> leads;  ///< Never empty. The first is what it is filed under, if anything.

  const Lead* lead_to(std::size_t suspect) const;
  std::size_t signature_for(const Suspect& suspect) const {
    return suspect.kind == Kind::Behaviour ? loose_signature : signature;
  }
};

struct Lineup {
  std::vector<Suspect> suspects;
  std::vector<Failure> failures;
};

/// The failures that are still open, and what they reach, unless its own cases all pass.
Lineup line_up(Casebook& book);

}  // namespace assay::cause
