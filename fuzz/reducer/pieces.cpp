#include "fuzz/reducer/pieces.hpp"

#include <numeric>

#include "conformance/common/text.hpp"

namespace assay::fuzz {
namespace {

std::size_t length_while(std::string_view text, bool (*belongs)(char)) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
}

std::pair<Sort, std::size_t> first_token(std::string_view text) {
  const auto in_word = [](char byte) { return is_alphanumeric(byte) || byte == '_'; };
  if (in_word(text[0])) return {is_digit(text[0]) ? Sort::Number : Sort::Word, length_while(text, in_word)};
  if (text[0] == '"' || text[0] == '\'') {
    const std::size_t end = text.find_first_of(concat(text[0], '\n'), 1);
    if (end != std::string_view::npos && text[end] == text[0]) return {Sort::Quoted, end + 1};
  }
  return {Sort::Symbol, std::max<std::size_t>(reference::character_length(text), 1)};
}

}  // namespace

Pieces split_pieces(std::string_view text) {
  const auto is_space = [](char byte) { return is_blank({&byte, 1}); };
  Pieces pieces;
  while (!text.empty()) {
    const auto [sort, length] = is_space(text[0]) ? std::pair(Sort::Symbol, std::size_t{0}) : first_token(text);
    const std::size_t space = length_while(text.substr(length), is_space);
    pieces.push_back({sort, std::string(text.substr(0, length)), std::string(text.substr(length, space))});
    text.remove_prefix(length + space);
  }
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
    const bool may_be_one_token = left.space.empty() && ((left.sort == Sort::Symbol && right.sort == Sort::Symbol) ||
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

}  // namespace assay::fuzz
