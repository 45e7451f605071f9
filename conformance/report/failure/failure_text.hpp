#pragma once

#include <string>

#include "conformance/results/results.hpp"

namespace assay {

/// A failure in plain text, as the terminal and the text formats show it: the numbered program, expected against
/// actual, and the command to run it again. No line starts with text from the case or the subject.
std::string describe_failure(const Implementation& implementation, const CaseRecord& record, const CaseResult& result);

enum class Listing { Plain, InColumns };

/// The same without the command.
std::string describe_evidence(const CaseRecord& record, const CaseResult& result, Listing program = Listing::Plain);

}  // namespace assay
