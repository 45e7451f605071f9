#pragma once

#include <unordered_map>

#include "conformance/common/text.hpp"

namespace assay::fuzz {

/// The obligations that programs have reached, alone and in pairs.
class Explored {
 public:
  void add(const Words& reached);

  std::size_t obligations() const { return numbers_.size(); }
  std::size_t pairs() const { return pairs_; }

 private:
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<std::vector<bool>> together_;  // Each with those of lower numbers.
  std::size_t pairs_ = 0;
};

}  // namespace assay::fuzz
