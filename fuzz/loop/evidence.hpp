#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <unordered_map>

#include "conformance/common/text.hpp"
#include "conformance/judge/verdict.hpp"

namespace assay::fuzz {

/// How the programs that reach each obligation have fared.
class Evidence {
 public:
  void note(const Words& reached, Verdict verdict);
  void add(const Evidence& more);

  /// Of `candidates`, the one whose programs most often end in `verdict` and not a pass; `favoured` wins a tie.
  std::string likeliest(const Words& candidates, Verdict verdict, const std::string& favoured) const;

 private:
  using Counts = std::array<std::size_t, verdicts.names.size()>;
  std::unordered_map<std::string, Counts> counts_;
};

}  // namespace assay::fuzz
