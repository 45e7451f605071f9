#pragma once

#include "fuzz/corpus/vocabulary.hpp"

namespace assay::fuzz::corpus {

/// Calls that are worth trying on the reference, of words that the specification or the reference's files have and the
/// suite does not. The likeliest come first.
std::vector<Tokens> calls_of_new_words(const Vocabulary& vocabulary, const LearningOptions& options);

}  // namespace assay::fuzz::corpus
