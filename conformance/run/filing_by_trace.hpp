#pragma once

#include "conformance/oracle/reference.hpp"

namespace assay {

/// Files each case that lies in no rule's folder under the rule whose check it fails, or else under the one that it
/// reaches and the fewest others do. Does nothing if the reference gives no trace.
void file_by_traces(Suite& suite, const Setting& setting, const Reference& reference, std::size_t jobs);

}  // namespace assay
