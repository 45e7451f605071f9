#pragma once

#include "conformance/common/descriptor.hpp"

namespace assay {

/// Bubblewrap reads the filter under this number.
constexpr int filter_descriptor = 5;

/// A seccomp program that refuses the calls on the kernel's keyrings, which no namespace keeps apart.
Descriptor system_call_filter();

}  // namespace assay
