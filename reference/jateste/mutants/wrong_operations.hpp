#pragma once

#include <functional>
#include <string>

#include "reference/core/mutants/mutant.hpp"
#include "reference/jateste/operations.hpp"

namespace assay::reference::jateste {

/// An operation that is about to give `result`.
template <class Operand, class Result = Operand>
struct Calculation {
  Kind op;
  Operand left;
  Operand right;
  Result result;
};
using IntCalculation = Calculation<std::int64_t>;
using RealCalculation = Calculation<double>;

struct Comparison : Calculation<const Cell&, bool> {
  Base base;
};

/// A store that is about to replace `old` with `value`.
struct Storing {
  Memory& memory;
  std::span<const Cell> old;
  std::vector<Cell> value;
  Type type;
};

struct Indexing {
  std::int32_t index;
  std::int64_t length;  ///< Never 0.
  Access access;
};

/// Each member that is set changes what the reference's operation would do.
struct Miscalculations {
  void (*integers)(IntCalculation&) = nullptr;
  void (*reals)(RealCalculation&) = nullptr;
  void (*comparison)(Comparison&) = nullptr;
  void (*store)(Storing&) = nullptr;
  void (*index)(Indexing&) = nullptr;
  void (*size)(std::int32_t&) = nullptr;
  void (*joined_number)(std::string& text) = nullptr;
  void (*line)(std::string& text, const Cell& value, Base base) = nullptr;
  Obligation gives_zero_for;  ///< A dynamic error of arithmetic.
};

Variant miscalculating(const Miscalculations& miscalculations);

}  // namespace assay::reference::jateste
