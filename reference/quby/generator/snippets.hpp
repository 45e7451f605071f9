#pragma once

#include <span>
#include <string_view>

#include "reference/quby/generator/expressions.hpp"

namespace assay::generation::quby {

/// A few items that declare all they use, for what random items would seldom or never do. It runs at most once.
///
/// The text is tokens with spaces between them, where
///   `/` ends a line, `a|b` is one of the two, and `~` is a space;
///   `@x` is a fresh name, the same each time;
///   `<i>`, `<b>` and `<s>` are any integer, boolean and string factor;
///   `<12>` is a string literal of 12 characters.
struct Snippet {
  std::string_view text;
  const char* input = nullptr;  ///< Standard input, if `using` is to list it.
  std::string_view listed;      ///< More names for the `using` list, each bound to a file that holds `listed_text`.
};

constexpr std::string_view listed_text = "12 -7\nsecond line\n";

std::span<const Snippet> valid_snippets();
std::span<const Snippet> optional_snippets();  ///< Valid or not, they lean on optional behaviour.
std::span<const Snippet> syntax_faults();
std::span<const Snippet> static_faults();
std::span<const Snippet> dynamic_faults();

Words expand(std::string_view text, World& world);

}  // namespace assay::generation::quby
