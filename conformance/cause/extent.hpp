#pragma once

#include <array>

#include "conformance/cause/candidates.hpp"

namespace assay::cause {

/// What share of the cases of one relation a bug fails: none, some, half or nearly all. It is not known, so the chance
/// of the verdicts is summed over all four.
class Extent {
 public:
  explicit Extent(Relation relation);

  /// Of one batch.
  void add_passes(std::size_t count);

  /// `earlier` is how many other failures of that batch the bug has.
  void add_failure(const Batch& batch, std::size_t earlier) { change(batch, earlier, 1); }
  void remove_failure(const Batch& batch, std::size_t earlier) { change(batch, earlier, -1); }

  /// In nats, of the verdicts so far.
  double cost() const;

 private:
  void change(const Batch& batch, std::size_t earlier, double sign);

  Relation relation_;
  std::array<double, 4> log_chances_{};  // Of each share together with the verdicts.
};

}  // namespace assay::cause
