#pragma once

#include "fuzz/generators/jateste/script.hpp"

namespace assay::fuzz::jateste {

/// Each of these also makes what it defines known to the script.
Words define_structure(Script& script);
Words define_function(Script& script);

/// The tests to follow a function: some in the `test` stage or the dialect, and otherwise seldom any.
Words write_tests(Script& script);

}  // namespace assay::fuzz::jateste
