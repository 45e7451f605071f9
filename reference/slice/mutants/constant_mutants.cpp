#include <algorithm>
#include <cstdlib>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/reading.hpp"

namespace assay::reference::slice::faulty {
namespace {

/// The constant's value, if the stage needs it and it fits in 64 bits.
std::optional<std::int64_t> integer_in(const Reading& reading) {
  if (!reading.is(Kind::Integer) || !reading.is_for_a_value()) return std::nullopt;
  return parse_decimal<std::int64_t>(reading.text);
}

void convert(Reading& reading, std::int64_t (*conversion)(std::int32_t)) {
  const std::optional<std::int64_t> value = integer_in(reading);
  if (value && *value == wrap(*value)) reading.respell(std::to_string(wrap(conversion(wrap(*value)))));
}

std::optional<std::string_view> string_in(const Reading& reading) {
  if (!reading.is(Kind::String) || !reading.is_for_a_value()) return std::nullopt;
  return unquoted(reading.text);
}

}  // namespace

Mutants constant_mutants() {
  return mutants_of<Reading>({
      {"1.integer", "sixteen-bits",
       [](Reading& reading) {
         convert(reading, [](std::int32_t value) -> std::int64_t { return static_cast<std::int16_t>(value); });
       }},
      {"1.integer", "read-as-a-float",
       [](Reading& reading) {
         convert(reading, [](std::int32_t value) { return static_cast<std::int64_t>(static_cast<float>(value)); });
       }},
      {"1.integer", "leading-zero-means-octal",
       [](Reading& reading) {
         if (integer_in(reading) && reading.text.starts_with('0'))
           reading.respell(std::to_string(std::strtoll(std::string(reading.text).c_str(), nullptr, 8)));
       }},
      {"1.integer", "smallest-refused",
       [](Reading& reading) {
         if (integer_in(reading) == INT32_MIN) reading.refuse();
       }},
      {"1.integer", "largest-refused",
       [](Reading& reading) {
         if (integer_in(reading) == INT32_MAX) reading.refuse();
       }},
      {"1.integer", "range-judged-by-length",
       [](Reading& reading) {
         if (integer_in(reading) && reading.length > 11) reading.refuse();
       }},
      {"1.string", "digits-become-an-integer",
       [](Reading& reading) {
         const auto content = string_in(reading);
         if (!content || !parse_decimal<std::int32_t>(*content)) return;
         reading.kind = Kind::Integer;
         reading.text = *content;
       }},
      {"1.string", "leading-spaces-trimmed",
       [](Reading& reading) {
         if (const auto content = string_in(reading))
           reading.respell_string(content->substr(std::min(content->size(), content->find_first_not_of(' '))));
       }},
      {"1.string", "trailing-spaces-trimmed",
       [](Reading& reading) {
         if (const auto content = string_in(reading))
           reading.respell_string(content->substr(0, content->find_last_not_of(' ') + 1));
       }},
      {"1.string", "runs-of-spaces-squeezed",
       [](Reading& reading) {
         if (string_in(reading)) reading.respell(replace_all(reading.text, "  ", " "));
       }},
      {"D3.constant-out-of-range", "wrapped",
       [](Reading& reading) {
         if (const auto value = integer_in(reading)) reading.respell(std::to_string(wrap(*value)));
       }},
      {"D3.constant-out-of-range", "limit-one-too-high",
       [](Reading& reading) {
         if (integer_in(reading) == std::int64_t{INT32_MAX} + 1) reading.text = "-2147483648";
       }},
      {"D3.constant-out-of-range", "no-lower-limit",
       [](Reading& reading) {
         if (integer_in(reading).value_or(0) < INT32_MIN) reading.text = "-2147483648";
       }},
      {"D3.constant-out-of-range", "unchecked-past-64-bits",
       [](Reading& reading) {
         if (reading.is(Kind::Integer) && reading.is_for_a_value() && !integer_in(reading)) reading.text = "1";
       }},
  });
}

}  // namespace assay::reference::slice::faulty
