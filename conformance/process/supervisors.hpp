#pragma once

#include <condition_variable>
#include <cstddef>
#include <memory>
#include <mutex>
#include <vector>

#include "conformance/common/observation.hpp"
#include "conformance/process/job.hpp"

namespace assay {

/// Runs jobs, for any number of threads, each under a supervisor: a forked process that runs one job at a time.
/// So a stray descendant is known to be that job's, and is cleaned up even if the harness is killed outright.
class Supervisors {
 public:
  explicit Supervisors(std::size_t count);
  ~Supervisors();

  std::size_t count() const { return all_.size(); }

  /// Waits for a free supervisor, and then for the job. Throws Interrupted, or an Error if the system fails us.
  Observation run(const Job& job);

 private:
  class Supervisor;

  Supervisor& acquire();
  void release(Supervisor& supervisor);
  void replace(Supervisor& lost);

  std::vector<std::unique_ptr<Supervisor>> all_;
  std::vector<Supervisor*> free_;
  std::mutex mutex_;
  std::condition_variable freed_;
};

}  // namespace assay
