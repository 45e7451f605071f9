#pragma once

#include <cstdint>
#include <vector>

#include "reference/core/trace.hpp"
#include "reference/jateste/code.hpp"

namespace assay::reference::jateste {

/// Notes rule 4.8 when the order of two operands shows: one changes a variable or prints, and another uses that
/// variable or prints. An array counts as one variable. It does nothing unless a trace is being recorded.
class OrderWatch {
 public:
  explicit OrderWatch(Trace trace) : trace_(trace) {}

  void pass(code::Operands point);

  void read(std::size_t address, std::size_t width) {
    if (trace_.enabled()) use(address, width, false);
  }
  void write(std::size_t address, std::size_t width) {
    if (trace_.enabled()) use(address, width, true);
  }
  void print();

  /// Ends the operands of an expression that then uses a place, as if that were one more operand.
  void end_at_place(std::size_t address, std::size_t width) {
    read(address, width);
    if (trace_.enabled()) pass(code::Operands::End);
  }

  /// The variables from `address` on have ended.
  void forget(std::size_t address) {
    if (address < cells_.size()) cells_.resize(address);
  }

 private:
  using Time = std::uint64_t;

  /// The operands of an open expression that are done ran from `start` to just before `current`.
  struct Open {
    Time start;
    Time current;
  };
  struct Uses {
    Time read = 0;
    Time written = 0;
  };

  void use(std::size_t address, std::size_t width, bool writes);
  bool in_earlier_operand(Time time) const;

  Trace trace_;
  Time now_ = 1;
  Time printed_ = 0;
  std::vector<Open> open_;
  std::vector<Uses> cells_;
};

}  // namespace assay::reference::jateste
