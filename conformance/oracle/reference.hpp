#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "conformance/subject/calibration.hpp"
#include "conformance/subject/command.hpp"
#include "reference/core/generator/generator.hpp"
#include "reference/core/mutants/mutant.hpp"

namespace assay {

/// Enough for any case that an implementation can be expected to finish within its time limit.
constexpr std::int64_t ample_steps = 200'000'000;

/// Bounds the reference's run of a generated or reduced program, so that a slow implementation can finish it too.
constexpr std::int64_t steps_for_a_sample = 200'000;

/// What a reference made of a program.
struct TracedRun {
  Observation seen;  ///< A run that used up its steps has timed out.
  Words reached;     ///< Obligations, sorted. Empty if the reference gives no trace.
  reference::Outcome outcome;
  Fault fault = Fault::None;
  std::string printed;  ///< The program's own output, without any message or banner.
  std::int64_t steps = 0;

  /// The obligation that the program's first fault breaks, if it has one and that is known.
  std::string broken() const { return outcome.faults.empty() ? "" : std::string(outcome.faults.front().obligation); }
};

/// The implementation that a language trusts. Threads may share it.
class Reference {
 public:
  /// The suite gives the probes, and must outlive this.
  explicit Reference(const Suite& suite) : suite_(suite) {}
  virtual ~Reference() = default;

  /// It gives up after `steps`. One that cannot count them takes fewer than ample ones to mean a moment.
  virtual TracedRun run(const Setting& setting, const Case& given, std::int64_t steps) const = 0;

  /// The same implementation as a process.
  virtual Command command(const Setting& setting, const Sandbox* sandbox) const = 0;

  /// For a sentence: "the built-in reference", or the command.
  virtual std::string description() const = 0;

  virtual bool covers(const Setting& /*setting*/) const { return true; }
  virtual bool traces(const Setting& setting) const = 0;

  /// Whether what a program does, such as writing a file, happens for real.
  virtual bool is_a_process() const { return false; }
  /// Not while it runs.
  virtual void confine(const Sandbox& /*sandbox*/) {}

  // Extras that a language may offer.
  virtual reference::Mutants mutants() const { return {}; }
  virtual generation::Generator generator() const { return nullptr; }

  /// How it signals errors.
  const Profile& profile(const Setting& setting) const { return prepared(setting).calibration.profile; }

 protected:
  struct Prepared {
    std::unique_ptr<Subject> subject;
    Calibration calibration;
  };

  /// Calibrated at the first call for each setting. A reference that runs no valid program is an Error.
  const Prepared& prepared(const Setting& setting) const;
  const Suite& suite() const { return suite_; }
  void forget_preparation() { prepared_.clear(); }

 private:
  virtual std::unique_ptr<Subject> make_subject(const Setting& setting) const = 0;

  const Suite& suite_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<std::string, std::string>, Prepared> prepared_;
};

}  // namespace assay
