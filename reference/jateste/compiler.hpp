#pragma once

#include "reference/jateste/checked.hpp"
#include "reference/jateste/code.hpp"

namespace assay::reference::jateste {

enum class Style {
  Plain,   ///< Every operation goes through Operations, where a derived class can change it.
  Traced,  ///< The same, with the instructions that record a trace.
  Fast,    ///< Formulas take the place of what instructions they can, and calculate for themselves.
};

/// Code that runs `entry`, which is the program's `run` or its `tests`.
code::Program compile(const checked::Program& program, const checked::Block& entry, Style style);

}  // namespace assay::reference::jateste
