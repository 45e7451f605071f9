#pragma once

#include <optional>
#include <string>

#include "conformance/common/descriptor.hpp"
#include "conformance/common/observation.hpp"
#include "conformance/process/job.hpp"

namespace assay {

/// Runs jobs one at a time, within their limits, and leaves none of their processes behind.
/// It takes over its process: that must have one thread, and no other children.
class Executor {
 public:
  Executor();

  /// Gives nothing if `cancel` becomes readable first.
  std::optional<Observation> execute(const Job& job, const std::string& folder, const Descriptor& cancel) const;

 private:
  std::optional<Observation> execute_one(const Job& job, const Words& command, std::string_view input,
                                         const std::string& folder, const Descriptor& cancel) const;

  Descriptor child_signals_;
};

}  // namespace assay
