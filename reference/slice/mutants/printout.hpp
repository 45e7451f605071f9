#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "reference/core/interpreter.hpp"
#include "reference/slice/ast.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

/// What `lex` or `parse` is about to print. The text and tokens are empty for `parse`, and the tree for `lex`.
struct Printout {
  const Session& session;
  std::string_view text;
  const Tokens& input;
  const ast::Program& tree;
  std::string output;

  /// What `lex` rightly prints with this flag alone, up to any lexical error.
  std::string section(std::string_view flag) const;

  // These find a line by how it starts, and do nothing if there is none.
  std::optional<std::string> after(std::string_view label) const;
  void change(std::string_view label, std::string_view rest);
  void change(std::string_view label, std::size_t figure);
  void add_to(std::string_view label, std::int64_t error);
  void remove(std::string_view label);
};

void print_tokens(std::string_view text, const Tokens& input, Session& session, const Mistakes& mistakes);
void print_counts(const ast::Program& tree, Session& session, const Mistakes& mistakes);

}  // namespace assay::reference::slice::faulty
