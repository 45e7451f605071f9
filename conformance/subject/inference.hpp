#pragma once

#include <vector>

#include "conformance/common/observation.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/subject/probes.hpp"

// What probes teach of an implementation. These are pure functions, and none of them excuses a fault.
namespace assay {

struct Probed {
  const Case& given;
  Observation seen;
};

/// Whether the expected output is there, perhaps among other text, and not just as an echo of the program.
bool shows_output(const Probed& run, const Setting& setting);

/// Learns line ends, banners and an exit status that is never 0 from valid programs. The faulty ones tell a notice from
/// a complaint.
void learn_from_valid(const std::vector<Probed>& runs, const std::vector<Probed>& faulty, const Setting& setting,
                      Profile& profile);

/// Learns how errors are signalled. `usual_output` holds lines that are not messages.
void learn_from_faulty(const std::vector<Probed>& runs, std::string_view usual_output, const Setting& setting,
                       Profile& profile);

/// What valid programs printed on their way to the right output, where that had lines of the implementation's own.
std::string lines_in_passing(const std::vector<Probed>& runs);

}  // namespace assay
