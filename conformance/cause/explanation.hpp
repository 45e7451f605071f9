#pragma once

#include <map>

#include "conformance/cause/suspects.hpp"

namespace assay::cause {

/// Each failure given to one suspect. Its cost, in nats, is how surprising the verdicts would be if just those suspects
/// were wrong.
class Explanation {
 public:
  /// Starts with each failure under its first lead.
  /// `is_crowded` says that there are several bugs.
  Explanation(const Lineup& lineup, bool is_crowded);

  double cost() const { return cost_; }
  std::size_t holder_of(std::size_t failure) const { return holders_[failure]; }
  const std::vector<std::size_t>& held_by(std::size_t suspect) const { return charges_[suspect].failures; }

  /// What it would add to the cost for a suspect to take one more failure.
  double cost_of_taking(std::size_t failure, const Lead& lead) const;

  void move(std::size_t failure, std::size_t suspect);

  /// Moves can be taken back, as far as a mark.
  std::size_t mark() const { return journal_.size(); }
  void undo_to(std::size_t mark);

 private:
  struct Charge {
    std::vector<std::size_t> failures;
    ByTie by_tie{};
    std::map<std::size_t, double> by_signature;
  };

  void give(std::size_t failure, std::size_t suspect);
  void withdraw(std::size_t failure);

  const Lineup& lineup_;
  bool is_crowded_;
  std::vector<double> costs_of_passes_;  // By suspect.
  std::vector<Charge> charges_;
  std::vector<std::size_t> failures_by_rule_;
  std::vector<std::size_t> holders_;  // By failure, as is the next.
  std::vector<std::size_t> slots_;
  std::vector<std::pair<std::size_t, std::size_t>> journal_;
  double cost_ = 0;
};

}  // namespace assay::cause
