#pragma once

#include <string_view>
#include <unordered_set>

namespace assay::reference {

/// A separately testable part of a rule, as spec.md names it: "16.first-negative". Always a string literal.
using Obligation = std::string_view;
using Obligations = std::unordered_set<Obligation>;

inline std::string_view rule_of(Obligation obligation) { return obligation.substr(0, obligation.rfind('.')); }

/// Records the obligations that a program exercises. By default it records nothing.
class Trace {
 public:
  Trace() = default;
  explicit Trace(Obligations& reached) : reached_(&reached) {}

  /// Guards work that is done only for the trace.
  bool enabled() const { return reached_ != nullptr; }

  void note(Obligation obligation) const {
    if (enabled()) [[unlikely]] {
      record(obligation);
    }
  }
  void note_if(bool exercised, Obligation obligation) const {
    if (exercised) note(obligation);
  }

 private:
  void record(Obligation obligation) const;

  Obligations* reached_ = nullptr;
};

/// Stands in for Trace in a hot loop, where even a test of a pointer would show.
struct NoTrace {
  static constexpr bool enabled() { return false; }
  static void note(Obligation /*obligation*/) {}
  static void note_if(bool /*exercised*/, Obligation /*obligation*/) {}
};

}  // namespace assay::reference
