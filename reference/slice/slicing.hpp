#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "reference/slice/dialect.hpp"

namespace assay::reference::slice {

enum class SliceFault { FirstNegative, SecondNotGreater, StartPast, EndPast };

/// `text[first:second]` as a view of `text`, or the reason that there is no such slice. Rules 16, 20 and K1.
constexpr std::variant<std::string_view, SliceFault> slice_of(std::string_view text, std::int32_t first,
                                                              std::int32_t second, Dialect dialect = Dialect::Default) {
  const std::int64_t end = std::int64_t{second} + (dialect == Dialect::Course ? 1 : 0);
  const auto length = static_cast<std::int64_t>(text.size());
  if (first < 0) return SliceFault::FirstNegative;
  if (end <= first) return SliceFault::SecondNotGreater;
  if (first >= length) return SliceFault::StartPast;
  if (end > length) return SliceFault::EndPast;
  return text.substr(static_cast<std::size_t>(first), static_cast<std::size_t>(end - first));
}

}  // namespace assay::reference::slice
