#pragma once

#include "fuzz/corpus/vocabulary.hpp"

namespace assay::fuzz::corpus {

/// Short programs that put each operator and built-in function to the usual edge values, and each two operators side by
/// side. The valid uses of one share a program, and each kind of faulty use has its own.
std::vector<Prediction> operator_tests(const Vocabulary& vocabulary, const Oracle& oracle,
                                       const LearningOptions& options);

}  // namespace assay::fuzz::corpus
