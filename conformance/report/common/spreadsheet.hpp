#pragma once

#include <string>
#include <vector>

#include "conformance/common/text.hpp"

namespace assay {

/// A line of CSV. No field can act as a formula.
std::string csv_row(Words fields);

/// A whole table as Excel reads it rightly: with a byte-order mark, and with names such as 007123 or 1-2 kept as text.
/// `name_columns` are those that hold names.
std::string excel_table(const std::vector<Words>& rows, const std::vector<std::size_t>& name_columns);

}  // namespace assay
