#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace assay::cause {

/// What the grouping of failures with no trace goes by, in nats. tests/plain fits them; see docs/causes.md.
struct GroupingWeights {
  double cause = 2;      ///< The cost of one more bug.
  double trigger = 1.5;  ///< The cost of naming what its programs have in common...
  double phrase = 2;     ///< ...more if that is several tokens...
  double passes = 1.3;   ///< ...and the weight of the tests that have it and pass.
  double mixing = 0.25;  ///< The weight of a clue that only some of a group have.

  // What a clue saves for each further failure that has it.
  double symptom = 3;
  double message = 16;
  double substitution = 6;
  double part = 1.6;     ///< Of a message or a substitution.
  double focus = 1.8;    ///< For each nat of a token's rarity, on the line that a failure points to...
  double shrunk = 0.27;  ///< ...in a shrunk program...
  double place = 0.48;   ///< ...or of a word in the test's path.
};

inline constexpr std::array<std::pair<std::string_view, double GroupingWeights::*>, 12> grouping_weights{
    {{"cause", &GroupingWeights::cause},
     {"trigger", &GroupingWeights::trigger},
     {"phrase", &GroupingWeights::phrase},
     {"passes", &GroupingWeights::passes},
     {"mixing", &GroupingWeights::mixing},
     {"symptom", &GroupingWeights::symptom},
     {"message", &GroupingWeights::message},
     {"substitution", &GroupingWeights::substitution},
     {"part", &GroupingWeights::part},
     {"focus", &GroupingWeights::focus},
     {"shrunk", &GroupingWeights::shrunk},
     {"place", &GroupingWeights::place}}};

}  // namespace assay::cause
