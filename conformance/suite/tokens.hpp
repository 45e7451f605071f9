#pragma once

#include "conformance/common/pattern.hpp"
#include "conformance/common/text.hpp"

namespace assay {

/// A token as most languages would have it.
struct LooseToken {
  enum class Sort { Word, Number, String, Comment, Sign };

  Sort sort;
  std::string_view text;  ///< Within the program.
};

/// White space is left out. A quote that is not closed on its line is a sign.
std::vector<LooseToken> loose_tokens(std::string_view program, const Pattern& comments);

std::string without_comments(std::string_view program, const Pattern& comments);

}  // namespace assay
