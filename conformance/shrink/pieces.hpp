#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/suite/tokens.hpp"

// A rough view of any language's program. It need not be exact: the reference throws out what makes no sense.
namespace assay {

using Sort = LooseToken::Sort;

/// A token, and the white space after it.
struct Piece {
  Sort sort;
  std::string text;
  std::string space;

  bool ends_statement() const { return text == ";" || text == "}" || space.find('\n') != std::string::npos; }
};

using Pieces = std::vector<Piece>;

/// Joining the pieces gives `text` again. Leading white space goes with an empty first piece.
Pieces split_pieces(std::string_view text);
std::string join_pieces(const Pieces& pieces);

/// The same tokens, spaced as a person would space them, with a final line end.
std::string join_tidily(Pieces pieces);

/// For each opening bracket the index of its partner, and for any other piece its own.
std::vector<std::size_t> match_brackets(const Pieces& pieces);

}  // namespace assay
