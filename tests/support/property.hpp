#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <rapidcheck.h>

namespace assay::test {

/// Checks a RapidCheck property within a Boost.Test case. A failure shows the shrunk input and how to replay it.
void check_property(const std::function<void()>& property);

/// Any bytes at all, with no bias towards text.
std::string any_bytes();

/// A number from `low` to `high`, both included, whatever RapidCheck's current size.
std::int64_t any_between(std::int64_t low, std::int64_t high);

/// Up to a few dozen of `pieces`, joined.
std::string any_text_from(const std::vector<std::string>& pieces);

}  // namespace assay::test

/// A test case whose body draws its inputs, with the functions above or `*rc::gen::...`, and uses RC_ASSERT.
/// RC_ASSERT evaluates both sides of `||` and `&&`, so guard with `if`.
#define ASSAY_PROPERTY(name)                                                \
  static void name##_holds();                                               \
  BOOST_AUTO_TEST_CASE(name) { assay::test::check_property(name##_holds); } \
  static void name##_holds()
