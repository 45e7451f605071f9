#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "conformance/results/results.hpp"
#include "conformance/run/plan.hpp"
#include "conformance/watch/watcher.hpp"

namespace assay {

/// Runs a shell command, with its output where the user sees it. False if it fails; true if it is empty.
bool run_build(const std::string& command);

/// What the edit loop calls in each round.
struct EditLoop {
  std::string build;
  Words command;             ///< Its files are watched, and so are the folders of its scripts.
  std::vector<Path> places;  ///< Of the tests.
  Words outputs;             ///< Files that the rounds write.

  std::function<void()> load_tests;  ///< In the first round, and whenever the tests have changed.
  /// It is given a function that says whether an edit has made the round pointless.
  std::function<void(const std::function<bool()>& is_outdated)> test;
  std::function<void(const Error&)> on_error;
  std::function<void()> on_waiting;

  /// Builds and tests after each edit, until the user interrupts.
  void run() const;
};

/// Tells which cases have been fixed or broken since an earlier round, as their results come in. Threads may share it.
class ChangeAnnouncer {
 public:
  explicit ChangeAnnouncer(const std::optional<Results>& earlier);

  /// A line to print; empty if there is nothing to say, or enough has been said.
  std::string line_for(const Case& given, const CaseResult& result);

 private:
  std::map<std::string, Verdict> before_;
  std::atomic<std::size_t> count_ = 0;
};

}  // namespace assay
