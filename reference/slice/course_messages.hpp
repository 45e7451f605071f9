#pragma once

#include <string>

#include "reference/core/interpreter.hpp"

namespace assay::reference::slice {

/// A fault in the words of dialect `course` (rule K2).
std::string course_message(const Diagnostic& fault, const Source& source, const Session& session);

}  // namespace assay::reference::slice
