#include "conformance/cause/extent.hpp"

#include <algorithm>
#include <cmath>

namespace assay::cause {
namespace {

// The values were fitted on mixes: see docs/causes.md.

using ByShare = std::array<double, 4>;
constexpr ByShare shares{0.001, 0.13, 0.5, 0.9};

struct Prior {
  ByShare chances;
  /// How many verdicts of a batch it takes to outweigh the share. The fewer, the more its cases fail together.
  ByShare weights;
};

/// A bug that fails few cases of other obligations does so here and there. If it failed whole batches, it could take up
/// every small bug that reaches it.
constexpr ByShare scattered{1e6, 500, 2, 1};
constexpr ByShare together{3, 3, 3, 3};

/// By relation. A bug fails many of its own cases. It seldom makes a program pass that is rejected before it runs.
constexpr std::array<Prior, relation_count> priors{{{{0.001, 0.012, 0.1, 0.887}, together},
                                                    {{0.03, 0.85, 0.09, 0.03}, together},
                                                    {{0.43, 0.42, 0.09, 0.06}, scattered},
                                                    {{0.995, 0.0049, 0.00009, 0.00001}, scattered}}};

double log_gamma(double number) {
  int sign = 0;
  return lgamma_r(number, &sign);
}

}  // namespace

Extent::Extent(Relation relation) : relation_(relation) {
  std::ranges::transform(priors[relation].chances, log_chances_.begin(),
                         [](double chance) { return std::log(chance); });
}

void Extent::add_passes(std::size_t count) {
  const auto passes = static_cast<double>(count);
  for (std::size_t at = 0; at < shares.size(); ++at) {
    const double weight = priors[relation_].weights[at];
    const double passing = weight * (1 - shares[at]);
    log_chances_[at] +=
        log_gamma(passing + passes) - log_gamma(passing) - log_gamma(weight + passes) + log_gamma(weight);
  }
}

void Extent::change(const Batch& batch, std::size_t earlier, double sign) {
  const auto failures = static_cast<double>(earlier);
  for (std::size_t at = 0; at < shares.size(); ++at) {
    const double weight = priors[relation_].weights[at];
    log_chances_[at] +=
        sign * std::log((failures + weight * shares[at]) / (failures + static_cast<double>(batch.passes) + weight));
  }
}

double Extent::cost() const {
  const double most = std::ranges::max(log_chances_);
  double sum = 0;
  for (const double log_chance : log_chances_) sum += std::exp(log_chance - most);
  return -most - std::log(sum);
}

}  // namespace assay::cause
