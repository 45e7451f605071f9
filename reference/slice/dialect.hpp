#pragma once

#include <string_view>

namespace assay::reference::slice {

enum class Dialect { Default, Course };

inline Dialect dialect_named(std::string_view name) { return name == "course" ? Dialect::Course : Dialect::Default; }

}  // namespace assay::reference::slice
