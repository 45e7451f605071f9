#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

namespace assay {

/// The bytes that a report may still spend on details. The piece that crosses the limit is the last one.
class Allowance {
 public:
  explicit Allowance(std::size_t bytes) : left_(bytes) {}

  bool is_spent() const { return left_ == 0; }

  std::string spend(std::string piece) {
    left_ -= std::min(left_, piece.size());
    return piece;
  }

 private:
  std::size_t left_;
};

}  // namespace assay
