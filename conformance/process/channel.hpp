#pragma once

#include <optional>
#include <string>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/observation.hpp"
#include "conformance/process/job.hpp"

namespace assay {

/// A supervisor's answer to a job.
struct Answer {
  Observation seen;
  std::string error;  ///< If the supervisor could not do its part.
};

/// One end of the socket between the harness and a supervisor. A false or empty result means that the other has gone.
class Channel {
 public:
  explicit Channel(Descriptor socket) : socket_(std::move(socket)) {}

  const Descriptor& socket() const { return socket_; }

  bool send(const Job& job) const;
  bool send(const Answer& answer) const;
  std::optional<Job> receive_job() const;
  std::optional<Answer> receive_answer() const;

 private:
  Descriptor socket_;
};

}  // namespace assay
