#pragma once

#include <cstddef>
#include <cstdint>

namespace assay::reference::jateste {

/// Faulty is the type of whatever has a fault that is already reported. It fits anywhere, so that no second report
/// follows from the first.
enum class Base : std::uint8_t { Faulty, Void, Boolean, Int, Double, Char, String, Struct };

struct Type {
  Base base = Base::Faulty;
  bool array = false;
  std::uint32_t structure = 0;  ///< Which struct it is.
  std::size_t width = 1;        ///< The cells that a value takes: a struct is its fields, laid out flat.

  bool operator==(const Type&) const = default;

  constexpr bool is(Base plain) const { return base == plain && !array; }
  constexpr bool faulty() const { return base == Base::Faulty; }
  constexpr bool is_number() const { return is(Base::Int) || is(Base::Double); }
  constexpr bool is_primitive() const { return is_number() || is(Base::Char) || is(Base::String); }
  constexpr bool is_aggregate() const { return array || base == Base::Struct; }
  constexpr Type element() const { return {base}; }
};

constexpr Type void_type{.base = Base::Void, .width = 0};
constexpr Type boolean_type{Base::Boolean};
constexpr Type int_type{Base::Int};
constexpr Type double_type{Base::Double};
constexpr Type char_type{Base::Char};
constexpr Type string_type{Base::String};

}  // namespace assay::reference::jateste
