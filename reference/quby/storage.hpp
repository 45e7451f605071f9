#pragma once

#include <cstdint>
#include <vector>

#include "reference/quby/checked.hpp"

namespace assay::reference::quby {

/// Rule N6: one cell for each variable and element, for the whole run.
class Storage {
 public:
  Storage(const checked::Program& program, Trace trace);

  const Value& load(std::size_t slot) const {
    if (trace_.enabled()) trace_load(slot);
    return cells_[slot];
  }

  void store(std::size_t slot, Value value) {
    if (trace_.enabled()) histories_[slot].set_at = ++clock_;
    cells_[slot] = std::move(value);
  }

  /// For a cell whose type has no text.
  void store_number(std::size_t slot, std::int32_t number) {
    if (trace_.enabled()) histories_[slot].set_at = ++clock_;
    cells_[slot].number = number;
  }

  void enter_block(std::size_t id) {
    if (trace_.enabled()) entered_at_[id] = ++clock_;
  }

 private:
  /// Kept only for a trace, which tells a fresh value from one that the storage supplied.
  struct History {
    std::uint64_t set_at = 0;
    const std::uint64_t* block_entered_at = nullptr;  ///< Null for a formal or a file.
  };

  void trace_load(std::size_t slot) const;

  Trace trace_;
  std::vector<Value> cells_;
  std::vector<History> histories_;
  std::vector<std::uint64_t> entered_at_;
  std::uint64_t clock_ = 0;
};

}  // namespace assay::reference::quby
