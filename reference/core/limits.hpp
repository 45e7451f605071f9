#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>

// Rule D5 of each specification states these.
namespace assay::reference {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t max_source_bytes = 64 * mebibyte;
constexpr std::size_t max_tokens = 10'000'000;
constexpr int max_nesting = 256;
constexpr int modest_nesting = 64;  ///< A program that goes deeper leans on the limit.
constexpr std::size_t max_string_bytes = 256 * mebibyte;
constexpr std::size_t max_memory_bytes = 1024 * mebibyte;

/// Not a fault of the program: whoever ran it would not wait any longer.
struct BudgetExhausted : std::runtime_error {
  BudgetExhausted() : std::runtime_error("the step budget is used up") {}
};

/// Bounds a run inside the harness or a fuzzer. An evaluator spends on each round of a loop, each call and each
/// long string, so that both time and memory are bounded. By default there is no bound.
class Budget {
 public:
  Budget() = default;
  explicit Budget(std::int64_t steps) : left_(steps) {}

  void spend(std::int64_t steps = 1) {
    left_ -= steps;
    if (left_ < 0) [[unlikely]] {
      throw BudgetExhausted();
    }
  }
  void spend_on_bytes(std::size_t bytes) { spend(static_cast<std::int64_t>(bytes / bytes_a_step)); }

  std::int64_t left() const { return left_; }

 private:
  static constexpr std::size_t bytes_a_step = 16;
  std::int64_t left_ = std::numeric_limits<std::int64_t>::max();
};

}  // namespace assay::reference
