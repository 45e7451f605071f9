#include "conformance/shrink/pieces.hpp"

#include <numeric>

#include "conformance/common/text.hpp"

namespace assay {

Pieces split_pieces(std::string_view text) {
  const std::vector<LooseToken> tokens = loose_tokens(text, {});
  const auto start_of = [&](std::size_t at) { return at < tokens.size() ? tokens[at].text.begin() : text.end(); };
  Pieces pieces;
  if (start_of(0) != text.begin()) pieces.push_back({Sort::Sign, "", std::string(text.begin(), start_of(0))});
  for (std::size_t at = 0; at < tokens.size(); ++at)
    pieces.push_back(
        {tokens[at].sort, std::string(tokens[at].text), std::string(tokens[at].text.end(), start_of(at + 1))});
  return pieces;
}

std::string join_pieces(const Pieces& pieces) {
  std::string text;
  for (const Piece& piece : pieces) text.append(piece.text).append(piece.space);
  return text;
}

std::string join_tidily(Pieces pieces) {
  const auto is_one_of = [](const Piece& piece, std::string_view symbols) {
    return piece.text.size() == 1 && has_text(symbols, piece.text);
  };
  const bool has_semicolons = std::ranges::count(pieces, ";", &Piece::text) > 0;
  for (std::size_t index = 0; index + 1 < pieces.size(); ++index) {
    Piece& left = pieces[index];
    const Piece& right = pieces[index + 1];
    const bool may_end_line = !has_semicolons || is_one_of(left, ";{}");
    const bool hugs = left.text.empty() || is_one_of(left, "([") || is_one_of(right, ";,)][");
    const bool may_be_one_token = left.space.empty() && ((left.sort == Sort::Sign && right.sort == Sort::Sign) ||
                                                         is_one_of(left, "-.!:") || is_one_of(right, "(.:"));
    if (has_text(left.space, "\n") && may_end_line && !left.text.empty()) {
      left.space = "\n";
    } else {
      left.space = hugs || may_be_one_token ? "" : " ";
    }
  }
  if (!pieces.empty()) pieces.back().space = "\n";
  return join_pieces(pieces);
}

std::vector<std::size_t> match_brackets(const Pieces& pieces) {
  std::vector<std::size_t> partner(pieces.size());
  std::iota(partner.begin(), partner.end(), 0);
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    const std::string& text = pieces[index].text;
    if (text == "(" || text == "[" || text == "{") open.push_back(index);
    if ((text == ")" || text == "]" || text == "}") && !open.empty()) {
      partner[open.back()] = index;
      open.pop_back();
    }
  }
  return partner;
}

}  // namespace assay
