#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reference/core/generator/random.hpp"

namespace assay::generation::quby {

constexpr std::int64_t largest_integer = 2147483647;
constexpr std::int64_t longest_string = 1023;

enum class Kind { Integer, Boolean, String };

/// All that is known of a value: where an integer lies, or how long a string is.
struct Span {
  std::int64_t low = 0;
  std::int64_t high = 0;

  bool covers(Span other) const { return low <= other.low && other.high <= high; }
  bool holds(std::int64_t value) const { return covers({value, value}); }
};

/// A constant, a loop's counter, a variable or an array.
struct Named {
  std::string name;
  Kind kind;
  Span span;
  bool assignable = false;
  bool of_subrange = false;  ///< Such a variable cannot be the actual of an integer `var` formal.
  std::optional<Span> indices;
  int depth = 0;  ///< Of its scope.
};

struct Formal {
  Kind kind;
  bool is_var;
};

struct Routine {
  std::string name;
  std::vector<Formal> formals;
  std::int64_t cost = 0;  ///< The most statements that a call runs.
};

struct Scope {
  std::vector<Named> values;
  std::vector<Routine> routines;
  int depth = 0;
};

/// What the program made so far has declared. Every variable is set where it is declared, and each assignment keeps
/// it within the span of its kind, so values are known well enough whatever loops and calls have run.
class World {
 public:
  World(Random& source, bool may_be_optional);

  Span span_of(Kind kind) const { return kind == Kind::String ? string_lengths_ : integer_values_; }
  Kind any_kind();
  std::string fresh_name();

  /// A visible name of the kind that passes `test`, or null.
  const Named* pick(Kind kind, bool (*test)(const Named&));

  Random& random;
  bool strict;
  Scope visible;

 private:
  Span integer_values_;
  Span string_lengths_;
  std::vector<const char*> odd_names_;
  int names_made_ = 0;
};

}  // namespace assay::generation::quby
