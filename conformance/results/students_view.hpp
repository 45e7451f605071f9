#pragma once

#include "conformance/results/results.hpp"

namespace assay {

/// The results with nothing left of a hidden case but its rule and its verdict. Counts and scores stay as they are.
Results for_students(Results results);

}  // namespace assay
