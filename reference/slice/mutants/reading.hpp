#pragma once

#include <forward_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/interpreter.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

/// Keeps the text of tokens that are not spelt as in the program.
using Spellings = std::forward_list<std::string>;

/// What stands at one place in the text: a token, one blank, a comment or a faulty lexeme.
struct Reading {
  std::string_view rest;  ///< From that place to the end of the file.
  const std::vector<Token>& before;
  const Session& session;
  Spellings& spellings;

  std::size_t length = 1;
  std::optional<Kind> kind;
  std::string_view text;
  Obligation broken;

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_word() const { return kind && (is_keyword(*kind) || is(Kind::Identifier)); }
  bool is_comment() const { return !kind && text.starts_with('#'); }
  bool is_negative() const { return is(Kind::Integer) && text.starts_with('-'); }
  bool follows_operand() const;
  bool ends_file() const { return length == rest.size(); }
  bool is_followed_by(char next) const { return !ends_file() && rest[length] == next; }

  /// Whether the stage goes on to use a constant's value, and does not merely list it.
  bool is_for_a_value() const { return session.stage != "lex"; }

  /// How far from `start` the characters are all among `characters`.
  std::size_t end_of_run(std::size_t start, std::string_view characters) const;

  void take(Kind taken, std::size_t count);
  void skip(std::size_t count);
  void refuse(Obligation obligation = "L5.unknown-character");
  void respell(std::string spelling);
  void respell_string(std::string_view content);
};

constexpr std::string_view digits = "0123456789";
constexpr std::string_view letters_and_digits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

std::optional<Kind> keyword_named(std::string_view word);

Tokens read_tokens(std::string_view text, const Session& session, const Mistakes& mistakes, Spellings& spellings);

}  // namespace assay::reference::slice::faulty
