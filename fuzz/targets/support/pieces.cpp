#include "fuzz/targets/support/pieces.hpp"

#include <utility>

namespace assay::fuzz {
namespace {

/// Two bytes long, so that a text may hold either of them.
constexpr std::string_view separator = "\x1E\x1F";

}  // namespace

std::size_t Pieces::choice(std::size_t count) {
  if (rest_.empty()) return 0;
  const auto byte = static_cast<unsigned char>(rest_.front());
  rest_.remove_prefix(1);
  return byte % count;
}

std::string Pieces::text() {
  const std::string_view piece = rest_.substr(0, rest_.find(separator));
  rest_.remove_prefix(std::min(piece.size() + separator.size(), rest_.size()));
  return std::string(piece);
}

std::string Pieces::rest() { return std::string(std::exchange(rest_, {})); }

std::string join_pieces(std::initializer_list<std::size_t> choices, const Words& texts) {
  std::string bytes;
  for (const std::size_t choice : choices) bytes += static_cast<char>(choice);
  return bytes + join(texts, separator);
}

}  // namespace assay::fuzz
