#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "reference/slice/ast.hpp"
#include "reference/slice/dialect.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

/// A syntax error. A parser that overlooks it behaves as if the tokens had been right, so a mistake edits them.
struct Repair {
  Obligation broken;
  Tokens& input;
  std::size_t at;  ///< The token at which the parser stopped, or the number of tokens.
  bool done = false;
  bool still_reported = false;

  bool at_end() const { return at == input.tokens.size(); }
  bool is_at(Kind kind) const { return !at_end() && input.tokens[at].kind == kind; }
  bool is_at_keyword() const { return !at_end() && is_keyword(input.tokens[at].kind); }
  bool follows(Kind kind, std::size_t distance = 1) const {
    return at >= distance && input.tokens[at - distance].kind == kind;
  }

  /// Whether the innermost open slice has had its `:`.
  bool is_in_second_bound() const;

  /// `text` is a string literal, and holds the new tokens.
  void replace(std::size_t count, std::string_view text);
  void insert(std::string_view text) { replace(0, text); }
  void drop(std::size_t count = 1) { replace(count, ""); }
  void drop_rest();
  void drop_statement();
};

struct Parsed {
  ast::Program tree;
  std::optional<Diagnostic> complaint;  ///< An error that is reported, but stops nothing.
};

Parsed parse_with_repairs(Tokens input, Dialect dialect, const Mistakes& mistakes);

}  // namespace assay::reference::slice::faulty
