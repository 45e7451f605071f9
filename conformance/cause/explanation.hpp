#pragma once

#include "conformance/cause/extent.hpp"

namespace assay::cause {

/// Each failure given to one candidate. Its cost, in nats, is how surprising the verdicts would be if just those
/// candidates were wrong.
class Explanation {
 public:
  /// Starts with each failure under its first link.
  explicit Explanation(const SearchProblem& problem);

  double cost() const { return cost_; }
  std::size_t holder_of(std::size_t failure) const { return holders_[failure]; }
  const std::vector<std::size_t>& held_by(std::size_t candidate) const { return holdings_[candidate].failures; }

  /// What it would add to the cost for a candidate to take one more failure.
  double cost_of_taking(std::size_t failure, const Link& link) const;

  void move(std::size_t failure, std::size_t candidate);

  /// Moves can be taken back, as far as a mark.
  std::size_t mark() const { return journal_.size(); }
  void undo_to(std::size_t mark);

 private:
  /// How many there are of each signature. It is small, so a search of a vector beats a map.
  class SignatureCounts {
   public:
    std::size_t of(std::size_t signature) const;
    std::size_t& operator[](std::size_t signature);

   private:
    std::vector<std::pair<std::size_t, std::size_t>> counts_;
  };

  /// What a candidate holds.
  struct Holding {
    std::array<Extent, relation_count> extents{Extent(OwnCase), Extent(Breaker), Extent(Other), Extent(Rejected)};
    std::array<double, relation_count> costs{};  ///< Of the extents.
    std::vector<std::size_t> failures;
    std::size_t own_failures = 0;
    SignatureCounts showings;  ///< A batch shows each signature once, however many of its cases have it.
    std::size_t all_showings = 0;
  };

  /// What it holds of one batch.
  struct Part {
    std::size_t failures = 0;
    SignatureCounts signatures;
  };

  double cost_of_choice(const Link& link) const;
  double cost_of_symptom(std::size_t failure, const Link& link) const;
  void give(std::size_t failure, std::size_t candidate);
  void withdraw(std::size_t failure);
  void recost(const Link& link);

  const SearchProblem& problem_;
  std::vector<double> costs_of_passes_;  // By candidate, as is the next.
  std::vector<Holding> holdings_;
  std::vector<Part> parts_;  // By batch.
  std::vector<std::size_t> failures_by_rule_;
  std::vector<std::size_t> holders_;  // By failure, as is the next.
  std::vector<std::size_t> slots_;
  std::vector<std::pair<std::size_t, std::size_t>> journal_;
  double cost_ = 0;
};

}  // namespace assay::cause
