#pragma once

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

// A control is a run that would show a guess to be wrong: the same case, with a program that cannot give its result.

/// Whether only an implementation that read the program could meet the expectation: it has some output, a file, a
/// message, or a result in its exit status.
bool is_observable(const Expectation& expected);

/// The case with text that no language accepts in place of its program, and with no text. A valid case needs only
/// the first.
Cases controls_for(const Case& given);

/// Whether the run of a control shows that the program made a difference to `seen`, the run of the case itself.
bool shows_a_difference(const Case& given, const Observation& seen, const Observation& control, const Setting& setting,
                        const Profile& profile);

}  // namespace assay
