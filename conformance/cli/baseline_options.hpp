#pragma once

#include <optional>

#include "conformance/cli/subcommand.hpp"
#include "conformance/results/baseline.hpp"

namespace assay {

/// --baseline and --write-baseline.
class BaselineOptions {
 public:
  Options options();

  /// Reads what there is to read, and refuses a file that cannot be written, before any work is done.
  void load(const Results& run);

  /// Null if neither flag is given.
  Baseline* baseline() { return baseline_ ? &*baseline_ : nullptr; }
  bool writes() const { return !out_.empty(); }
  const std::string& out() const { return out_; }

  /// Brings the baseline up to date, if it is to be written, and holds the results to it.
  void apply(Results& results, const Words& all_ids);

  /// Writes it, if `apply` has changed it.
  void save() const;

 private:
  std::string in_;
  std::string out_;
  std::optional<Baseline> baseline_;
  std::string fingerprint_;
  bool is_updated_ = false;
};

}  // namespace assay
