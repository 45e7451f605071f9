#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace assay::reference {

/// An exact result, reduced modulo 2^32 into the range of a 32-bit integer.
constexpr std::int32_t wrap(std::int64_t exact) { return static_cast<std::int32_t>(exact); }

/// The value of a whole decimal numeral, or nothing if it is none or does not fit.
template <class Integer>
std::optional<Integer> parse_decimal(std::string_view numeral) {
  Integer value{};
  const auto [end, error] = std::from_chars(numeral.begin(), numeral.end(), value);
  if (error != std::errc() || end != numeral.end()) return std::nullopt;
  return value;
}

}  // namespace assay::reference
