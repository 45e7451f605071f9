#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>

#include "conformance/subject/probes.hpp"
#include "conformance/subject/subject.hpp"

namespace assay {

/// What the probes showed of an implementation.
struct Calibration {
  Profile profile;
  bool shows_origin = false;  ///< Whether it works only when it can see the folder where the command was typed.
  double start_up_seconds = 0;
  std::string command_line;  ///< Of a probe, as an example.
  std::string failure;       ///< If no valid probe ran: the evidence, and what to try.
  std::string missing_file;  ///< One that the command names, and that it then said it could not find.
  std::optional<double> fixed_timeout;
  double least_seconds = 0;

  /// Grows with the start-up time, so that neither a JVM nor a loaded machine times out falsely.
  double timeout_for(const Case& given) const;
};

struct CalibrationRequest {
  std::optional<Profile> profile;  ///< If there is none, one is inferred.
  std::optional<double> timeout;
  std::size_t jobs = 1;
  double budget_seconds = std::numeric_limits<double>::infinity();  ///< For all the probes together.
};

Calibration calibrate(Subject& subject, const Probes& probes, const Setting& setting,
                      const CalibrationRequest& request);

}  // namespace assay
