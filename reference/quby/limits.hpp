#pragma once

#include <cstddef>

#include "reference/core/limits.hpp"

namespace assay::reference::quby {

constexpr std::size_t significant_name_length = 100;    ///< Rule T2.
constexpr std::size_t max_string_length = 1023;         ///< Rules T3 and X4.
constexpr std::size_t max_file_bytes = 256 * mebibyte;  ///< Rule F2: the text of all files held at one time.
constexpr std::size_t max_variables = 1'048'576;        ///< Rule D5.
constexpr int max_running_blocks = 1024;                ///< Rule D5.

}  // namespace assay::reference::quby
