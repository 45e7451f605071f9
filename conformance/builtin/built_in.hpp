#pragma once

#include <string_view>
#include <vector>

#include "conformance/oracle/in_process.hpp"

namespace assay {

/// One for each name in `built_in_languages`, in the top CMakeLists.txt.
const std::vector<LanguageCode>& built_ins();

/// The code that goes with a language's folder. Null if the folder names its own reference, or has another name, or
/// has a stage or a dialect that the code lacks.
const LanguageCode* find_built_in(const Language& language);

}  // namespace assay
