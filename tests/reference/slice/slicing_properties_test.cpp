#include <optional>

#include "reference/slice/slicing.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

using reference::slice::Dialect;
using reference::slice::slice_of;
using reference::slice::SliceFault;

Dialect any_dialect() { return any_between(0, 1) == 0 ? Dialect::Default : Dialect::Course; }

std::int32_t any_bound(const std::string& text) {
  switch (any_between(0, 5)) {
    case 0: return *rc::gen::element<std::int32_t>(INT32_MIN, INT32_MIN + 1, -1, 0, INT32_MAX - 1, INT32_MAX);
    case 1: return static_cast<std::int32_t>(any_between(INT32_MIN, INT32_MAX));
    case 2: return static_cast<std::int32_t>(std::ssize(text) + any_between(-2, 1));
    default: return static_cast<std::int32_t>(any_between(0, std::ssize(text)));
  }
}

/// Takes the characters one by one, as rules 16 and K1 describe it.
std::optional<std::string> naive_slice(const std::string& text, std::int64_t first, std::int64_t second,
                                       Dialect dialect) {
  std::string part;
  for (std::int64_t at = first; dialect == Dialect::Course ? at <= second : at < second; ++at) {
    if (at < 0 || at >= std::ssize(text)) return std::nullopt;
    part += text[static_cast<std::size_t>(at)];
  }
  return part.empty() ? std::nullopt : std::optional(part);
}

/// The characters from `start` up to `end`, asked for in the dialect's own terms.
std::string characters(const std::string& text, std::int64_t start, std::int64_t end, Dialect dialect) {
  const auto second = static_cast<std::int32_t>(dialect == Dialect::Course ? end - 1 : end);
  return std::string(std::get<std::string_view>(slice_of(text, static_cast<std::int32_t>(start), second, dialect)));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(slicing_properties)

ASSAY_PROPERTY(slicing_agrees_with_a_naive_model) {
  const std::string text = any_bytes();
  const std::int32_t first = any_bound(text);
  const std::int32_t second = any_bound(text);
  for (const Dialect dialect : {Dialect::Default, Dialect::Course}) {
    const auto result = slice_of(text, first, second, dialect);
    const std::optional<std::string> expected = naive_slice(text, first, second, dialect);
    RC_ASSERT(std::holds_alternative<std::string_view>(result) == expected.has_value());
    if (expected) RC_ASSERT(std::string(std::get<std::string_view>(result)) == *expected);
  }
}

BOOST_AUTO_TEST_CASE(a_fault_belongs_to_the_first_rule_that_applies) {
  const auto fault = [](std::int32_t first, std::int32_t second, Dialect dialect = Dialect::Default) {
    return std::get<SliceFault>(slice_of("abc", first, second, dialect));
  };
  BOOST_CHECK(fault(INT32_MIN, INT32_MAX) == SliceFault::FirstNegative);
  BOOST_CHECK(fault(INT32_MAX, INT32_MIN) == SliceFault::SecondNotGreater);
  BOOST_CHECK(fault(3, 3) == SliceFault::SecondNotGreater);
  BOOST_CHECK(fault(3, 3, Dialect::Course) == SliceFault::StartPast);
  BOOST_CHECK(fault(2, INT32_MAX, Dialect::Course) == SliceFault::EndPast);
}

ASSAY_PROPERTY(a_slice_is_as_long_as_its_bounds_are_apart) {
  const std::string text = any_bytes() + 'a';
  const std::int64_t start = any_between(0, std::ssize(text) - 1);
  const std::int64_t end = any_between(start + 1, std::ssize(text));
  RC_ASSERT(std::ssize(characters(text, start, end, any_dialect())) == end - start);
}

ASSAY_PROPERTY(the_two_parts_of_a_split_make_the_whole) {
  const std::string text = any_bytes() + "ab";
  const Dialect dialect = any_dialect();
  const std::int64_t cut = any_between(1, std::ssize(text) - 1);
  RC_ASSERT(characters(text, 0, cut, dialect) + characters(text, cut, std::ssize(text), dialect) == text);
}

ASSAY_PROPERTY(a_slice_of_a_slice_is_one_slice) {
  const std::string text = any_bytes() + 'a';
  const Dialect dialect = any_dialect();
  const std::int64_t start = any_between(0, std::ssize(text) - 1);
  const std::int64_t end = any_between(start + 1, std::ssize(text));
  const std::int64_t inner_start = any_between(0, end - start - 1);
  const std::int64_t inner_end = any_between(inner_start + 1, end - start);
  RC_ASSERT(characters(characters(text, start, end, dialect), inner_start, inner_end, dialect) ==
            characters(text, start + inner_start, start + inner_end, dialect));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
