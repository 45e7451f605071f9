#pragma once

#include <memory>

#include "conformance/layout/layout_file.hpp"
#include "conformance/layout/suite_in_place.hpp"

namespace assay {

/// A folder may keep its own layout under this name.
inline constexpr std::string_view own_layout_file = "layout.toml";

/// Reads a folder by its own layout, or else by the one on the shelf that finds the most expectations. Null if none
/// finds any.
std::unique_ptr<SuiteInPlace> recognise(const Path& folder, const Shelf& shelf);

/// A layout that names no ending found in the folder is tried on the commonest one.
std::unique_ptr<SuiteInPlace> read_in_place(Layout layout, const Path& folder, const Language& described = {});

/// What a folder holds, and a layout to start from.
std::string describe_unrecognised(const Path& folder, const Shelf& shelf);

}  // namespace assay
