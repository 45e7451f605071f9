#pragma once

#include <functional>
#include <mutex>
#include <set>

#include "conformance/common/observation.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// Holds each dialogue once, and hands out its replies as if each had been a run of its own. Threads may share it.
class Dialogues {
 public:
  /// Sends these lines to a new process.
  using Converse = std::function<Observation(Words lines)>;

  Observation observe(const Input& input, const Converse& converse);

  /// For when the command is to be run in another way.
  void forget();

 private:
  struct Held {
    std::mutex mutex;
    std::vector<std::optional<Observation>> turns;
    std::set<std::size_t> fatal;  ///< The turns that ended the process. Later ones are held without them.
  };

  static void hold(const Dialogue& dialogue, Held& held, const Converse& converse);

  std::mutex mutex_;
  std::map<std::shared_ptr<const Dialogue>, Held> held_;
};

}  // namespace assay
