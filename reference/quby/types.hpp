#pragma once

#include <optional>
#include <string_view>

#include "reference/quby/checked.hpp"

namespace assay::reference::quby {

/// The three kinds of scalar, and the rest. What is Faulty has been reported, and fits anywhere so that no second
/// report follows from the first.
enum class Category { Faulty, Integer, Boolean, String, Array, File };

/// Rule N3. Two types are the very same when they are one object.
struct Type {
  Category category;
  std::optional<checked::Range> range;  ///< Of a subrange, or of an array's index.
  const Type* component = nullptr;

  constexpr bool is_faulty() const { return category == Category::Faulty; }
  constexpr bool fits(Category wanted) const { return category == wanted || is_faulty(); }
  constexpr bool is_scalar() const { return category != Category::Array && category != Category::File; }
  constexpr bool is_subrange() const { return category == Category::Integer && range; }
  constexpr bool is_text() const { return category == Category::File && component->fits(Category::String); }

  /// Whether a value of this type can be stored in a variable of the other.
  constexpr bool copies_to(const Type& other) const {
    return is_faulty() || other.is_faulty() || (is_scalar() && category == other.category);
  }

  constexpr std::string_view described() const {
    switch (category) {
      case Category::Integer: return "an integer";
      case Category::Boolean: return "a boolean";
      case Category::String: return "a string";
      case Category::Array: return "an array";
      case Category::File: return is_text() ? "a text file" : "a file that is not text";
      case Category::Faulty: break;
    }
    return "a faulty value";
  }
};

inline constexpr Type faulty_type{Category::Faulty};
inline constexpr Type integer_type{Category::Integer};
inline constexpr Type boolean_type{Category::Boolean};
inline constexpr Type string_type{Category::String};
inline constexpr Type text_type{Category::File, std::nullopt, &string_type};

}  // namespace assay::reference::quby
