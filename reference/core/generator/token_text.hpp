#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/generator/random.hpp"

namespace assay::generation {

/// A program as its tokens' text. The word "\n" is no token: it marks where a tidy layout breaks the line.
using Words = std::vector<std::string>;

void append(Words& words, const Words& more);

/// The words of `text`, which single spaces separate.
Words split(std::string_view text);

struct Layout {
  std::vector<std::string> comments;  ///< Whole comments, with the newline if one ends them. May be empty.
  /// Whether two tokens mean the same with nothing between them.
  std::function<bool(std::string_view left, std::string_view right)> may_touch;
};

/// Joins the words: for most programs tidily, for some with odd spacing, comments and no final newline.
std::string lay_out(const Words& words, const Layout& layout, Random& random);

/// The program as an editor may save it (rule T4): now and then with CRLF line ends or a byte-order mark.
std::string as_saved(const std::string& program, Random& random, int crlf_percent = 4);

/// True unless both ends are letters, digits or `_`, or both are operator characters. A start for Layout::may_touch.
bool cannot_run_together(std::string_view left, std::string_view right);

/// Makes one slip: drops, doubles or replaces a token, inserts one of `spares`, or cuts the program short.
/// The result is nearly always a syntax error; the reference decides.
void slip(Words& words, const Words& spares, Random& random);

}  // namespace assay::generation
