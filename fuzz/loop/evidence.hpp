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

  /// The share of all the passes noted that reach `id`.
  double share_of_passes(const std::string& id) const;

  /// Of `candidates`, the one whose programs most often end in `verdict` and not a pass; `favoured` wins a tie.
  /// One that is still reached by a failure's passing `neighbours` is the less likely for it.
  std::string likeliest(const Words& candidates, Verdict verdict, const std::string& favoured,
                        const Evidence& neighbours) const;

 private:
  using Counts = std::array<std::size_t, verdicts.names.size()>;
  double count(const std::string& id, Verdict verdict) const;

  std::unordered_map<std::string, Counts> counts_;
  std::size_t passes_ = 0;
};

}  // namespace assay::fuzz
