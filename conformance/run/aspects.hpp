#pragma once

#include "conformance/oracle/reference.hpp"
#include "conformance/results/results.hpp"
#include "conformance/suite/features.hpp"

namespace assay {

/// Things of one sort that a case puts to the test. Two cases that share a name there would meet the same bugs.
struct Aspects {
  Words names;
  double worth = 0;   ///< Of the first case to have one of them.
  double fading = 0;  ///< Each further case is worth this times the one before.
};

/// `record` has the case's clues. `fault` is the reference's first, or null if there is none or it is not known.
std::vector<Aspects> aspects_of(const Case& given, const CaseRecord& record, const reference::Diagnostic* fault,
                                const Vocabulary& vocabulary);

}  // namespace assay
