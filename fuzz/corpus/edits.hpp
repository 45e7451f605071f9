#pragma once

#include "fuzz/corpus/lore.hpp"
#include "reference/core/generator/random.hpp"

namespace assay::fuzz::corpus {

/// Makes one small change to a program, perhaps with a part of `donor`. Many changes make no sense: the reference
/// decides.
void edit(Tokens& program, const Tokens& donor, const Lore& lore, generation::Random& random);

/// Drops, doubles or changes one token, which most often makes a syntax error.
void damage(Tokens& program, const Lore& lore, generation::Random& random);

}  // namespace assay::fuzz::corpus
