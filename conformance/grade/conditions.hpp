#pragma once

#include "conformance/grade/grader.hpp"

namespace assay {

/// A fingerprint of all that could alter a verdict, the submission aside.
std::uint64_t fingerprint_conditions(const Plan& plan, const Probes& probes, const GradingOptions& options);

}  // namespace assay
