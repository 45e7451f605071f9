#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "conformance/common/error.hpp"

namespace assay {

/// The names that files and reports give an enumeration's values, in the order of their declaration.
template <class Enum, std::size_t Count>
struct Names {
  std::string_view what;
  std::array<std::string_view, Count> names;

  constexpr std::string_view of(Enum value) const { return names.at(static_cast<std::size_t>(value)); }

  Enum parse(std::string_view name, const FilePlace& place) const {
    for (std::size_t index = 0; index < Count; ++index) {
      if (names[index] == name) return static_cast<Enum>(index);
    }
    place.fail(unknown(what, name, {names.begin(), names.end()}));
  }

  constexpr std::array<Enum, Count> values() const {
    std::array<Enum, Count> all{};
    for (std::size_t index = 0; index < Count; ++index) all[index] = static_cast<Enum>(index);
    return all;
  }
};

}  // namespace assay
