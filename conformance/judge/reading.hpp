#pragma once

#include <string>
#include <string_view>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/after_fault.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// Whether `text` has line ends, all of them CRLF.
bool has_only_crlf(std::string_view text);

/// An observation with the line ends, banners and ignored lines that the profile explains taken out.
Observation without_decoration(Observation seen, const Profile& profile, bool crlf);

/// The words of `output` that a comparison judges, one a line.
std::string compared_words(std::string_view output, const Comparison& comparison, bool strict);

/// Whether a line is a phrase that the program has no words for, as in "Repeated name: n".
bool is_foreign_prose(std::string_view line, std::string_view program);

/// What a run that ended normally did, with the program's output told apart from the implementation's messages.
struct Reading {
  std::string output;
  std::string messages;
  bool rejected = false;
  bool only_by_status = false;   ///< Whether nothing but the exit status says so.
  bool repeats_message = false;  ///< As a loop does that goes on after an error.
};

/// Takes `seen` without its decoration. The expected output is matched first, and only the rest may hold a message.
Reading read_run(const Observation& seen, std::string_view program, const Expectation& expected, const Profile& profile,
                 const AfterFault& after_fault);

}  // namespace assay
