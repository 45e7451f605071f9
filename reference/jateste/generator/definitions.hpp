#pragma once

#include "reference/jateste/generator/script.hpp"

namespace assay::generation::jateste {

/// Each of these also makes what it defines known to the script.
Words define_structure(Script& script);
Words define_function(Script& script);

/// The tests to follow a function: some in the `test` stage or the dialect, and otherwise seldom any.
Words write_tests(Script& script);

}  // namespace assay::generation::jateste
