#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "reference/core/strings.hpp"
#include "reference/core/trace.hpp"
#include "reference/textjedi/dialect.hpp"

namespace assay::reference::textjedi {

/// The operators and functions, on values, as applied at one place in a program. One that gives a text changes its
/// first argument into it. Each throws a Rejection for a dynamic error.
struct Operations {
  std::size_t offset;
  Dialect dialect;
  Trace trace;
  Budget& budget;

  std::uint32_t add(std::uint32_t left, std::uint32_t right) const;
  std::uint32_t subtract(std::uint32_t left, std::uint32_t right) const;
  void join(Text& text, std::string_view suffix) const;
  void remove(Text& text, std::string_view part) const;

  std::uint32_t size(std::string_view text) const;
  void subs(Text& text, std::uint32_t begin, std::uint32_t end) const;
  std::uint32_t locate(std::string_view text, std::string_view part, std::uint32_t start) const;
  void insert(Text& text, std::uint32_t at, std::string_view part) const;
  void overwrite(Text& text, std::uint32_t at, std::string_view part) const;  ///< The language's `override`.
  void as_string(Text& empty, std::uint32_t number) const;
  std::uint32_t as_text(std::string_view text) const;
};

}  // namespace assay::reference::textjedi
