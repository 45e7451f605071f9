#pragma once

#include "conformance/results/results.hpp"

namespace assay {

/// The results with nothing left of a hidden case but its verdict and, unless that would name it, its rule. Counts and
/// scores stay as they are.
Results without_hidden(Results results);

/// The same for a student's feedback, which also has none of the instructor's flags, profiles or paths.
Results for_students(Results results);

}  // namespace assay
