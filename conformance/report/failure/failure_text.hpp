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

/// The part of a program that a report shows.
struct ShownProgram {
  std::string_view text;
  std::size_t first_line = 1;
  std::size_t marked_line = 0;  ///< The one that the failure points to; 0 if none.
  bool is_whole = true;
};

/// At most `most_lines` from its start, unless the failure points past them.
ShownProgram shown_program(const CaseRecord& record, const CaseResult& result, std::size_t most_lines);

/// `line 3 of the output: expected "a", got "b"`. Empty where that is plain to see, or unknown.
std::string first_difference(const CaseResult& result);

}  // namespace assay
